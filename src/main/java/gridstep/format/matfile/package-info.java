/** Reads the variables of a binary MAT-file. */
@NullMarked
package gridstep.format.matfile;

import org.jspecify.annotations.NullMarked;
