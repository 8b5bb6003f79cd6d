/** Topology optimisation under the AC equations. */
@NullMarked
package gridstep.topology.ac;

import org.jspecify.annotations.NullMarked;
