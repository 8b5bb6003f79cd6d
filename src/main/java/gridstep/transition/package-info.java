/** Plans of switching batches, the rules and ranking that they obey, and the one evaluator that scores them. */
@NullMarked
package gridstep.transition;

import org.jspecify.annotations.NullMarked;
