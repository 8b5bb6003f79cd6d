/** Plans in which the generators move between batches, so that no limit is violated at any moment. */
@NullMarked
package gridstep.transition.redispatch;

import org.jspecify.annotations.NullMarked;
