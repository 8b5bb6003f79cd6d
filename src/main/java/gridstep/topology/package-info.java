/** Topology optimisation: the cheapest topology and dispatch, with a bound on how much cheaper any other can be. */
@NullMarked
package gridstep.topology;

import org.jspecify.annotations.NullMarked;
