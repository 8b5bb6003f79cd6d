/** The adapter for HiGHS. */
@NullMarked
package gridstep.solver.highs;

import org.jspecify.annotations.NullMarked;
