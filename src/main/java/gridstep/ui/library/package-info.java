/** The pages of the case library. */
@NullMarked
package gridstep.ui.library;

import org.jspecify.annotations.NullMarked;
