/** Transition-embedded optimisation: the cheapest target and dispatch that a plan reaches with no violation. */
@NullMarked
package gridstep.embedded;

import org.jspecify.annotations.NullMarked;
