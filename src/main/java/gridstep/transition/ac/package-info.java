/** Plans whose batches each have their own MW and setpoints, under AC. */
@NullMarked
package gridstep.transition.ac;

import org.jspecify.annotations.NullMarked;
