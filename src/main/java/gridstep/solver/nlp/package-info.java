/** A primal-dual interior point method for smooth programs that need not be convex. It finds local optima, and proves nothing. */
@NullMarked
package gridstep.solver.nlp;

import org.jspecify.annotations.NullMarked;
