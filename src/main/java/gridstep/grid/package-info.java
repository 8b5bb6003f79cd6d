/** A power grid as its case describes it, and its topologies. Everything here is immutable. */
@NullMarked
package gridstep.grid;

import org.jspecify.annotations.NullMarked;
