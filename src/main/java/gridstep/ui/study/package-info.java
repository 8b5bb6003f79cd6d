/** The pages that start a study, follow it, and show its tables and charts. */
@NullMarked
package gridstep.ui.study;

import org.jspecify.annotations.NullMarked;
