/** Parses and evaluates the part of MATLAB that case files use, without ever reaching outside the file. */
@NullMarked
package gridstep.format.matlab;

import org.jspecify.annotations.NullMarked;
