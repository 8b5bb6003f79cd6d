/** Parses the Python of PYPOWER's case files into the syntax tree of their MATLAB equivalent. No Python is run. */
@NullMarked
package gridstep.format.pypower;

import org.jspecify.annotations.NullMarked;
