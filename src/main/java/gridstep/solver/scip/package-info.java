/** The adapter for SCIP. */
@NullMarked
package gridstep.solver.scip;

import org.jspecify.annotations.NullMarked;
