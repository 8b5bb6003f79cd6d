/** The only code that touches Gurobi's classes, and the loader that finds them in the user's own jar. */
@NullMarked
package gridstep.solver.gurobi;

import org.jspecify.annotations.NullMarked;
