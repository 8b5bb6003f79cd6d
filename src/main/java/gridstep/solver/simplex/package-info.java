/** The dual simplex method, for programs with few variables and many dense rows of which few bind. */
@NullMarked
package gridstep.solver.simplex;

import org.jspecify.annotations.NullMarked;
