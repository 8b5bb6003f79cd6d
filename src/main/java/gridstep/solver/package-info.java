/** A solver-neutral program, one thin adapter for each solver, and the time budget of a solve. */
@NullMarked
package gridstep.solver;

import org.jspecify.annotations.NullMarked;
