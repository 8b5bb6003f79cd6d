/** The best topology at a given dispatch: the least overload, or the least losses of a meshed grid. */
@NullMarked
package gridstep.topology.relief;

import org.jspecify.annotations.NullMarked;
