/** The cases that users keep and share, with their versions, series, coordinates and layouts. */
@NullMarked
package gridstep.library;

import org.jspecify.annotations.NullMarked;
