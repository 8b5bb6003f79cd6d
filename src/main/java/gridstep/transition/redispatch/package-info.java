/** Plans in which the generators move between batches, so that no moment breaks a limit. */
@NullMarked
package gridstep.transition.redispatch;

import org.jspecify.annotations.NullMarked;
