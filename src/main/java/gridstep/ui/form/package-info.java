/** The form that sets a request up, by typing or by pointing. */
@NullMarked
package gridstep.ui.form;

import org.jspecify.annotations.NullMarked;
