/** The mixed-integer program for the best topology, in any model. */
@NullMarked
package gridstep.topology.milp;

import org.jspecify.annotations.NullMarked;
