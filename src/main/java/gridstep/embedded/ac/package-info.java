/** Transition-embedded optimisation on the AC optimal power flow. */
@NullMarked
package gridstep.embedded.ac;

import org.jspecify.annotations.NullMarked;
