/** The choice of busbar splits, mixed with line switching. */
@NullMarked
package gridstep.topology.split;

import org.jspecify.annotations.NullMarked;
