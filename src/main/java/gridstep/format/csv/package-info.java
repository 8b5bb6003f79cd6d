/** Reads series and coordinates from CSV text. */
@NullMarked
package gridstep.format.csv;

import org.jspecify.annotations.NullMarked;
