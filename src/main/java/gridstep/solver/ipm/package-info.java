/** The interior point method. */
@NullMarked
package gridstep.solver.ipm;

import org.jspecify.annotations.NullMarked;
