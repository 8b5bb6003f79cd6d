/** Bytes to grids, series and coordinates, and grids back to case files. */
@NullMarked
package gridstep.format;

import org.jspecify.annotations.NullMarked;
