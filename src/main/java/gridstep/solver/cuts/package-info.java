/** Tangent planes in place of cones, for solvers that know only linear constraints. */
@NullMarked
package gridstep.solver.cuts;

import org.jspecify.annotations.NullMarked;
