/** The paper's mixed-integer program for a transition, solved directly or by its Algorithm 1. */
@NullMarked
package gridstep.transition.program;

import org.jspecify.annotations.NullMarked;
