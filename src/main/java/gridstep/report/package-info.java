/** A result as text, CSV files, case files and a switching sheet. */
@NullMarked
package gridstep.report;

import org.jspecify.annotations.NullMarked;
