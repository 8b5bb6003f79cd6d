/** Runs each task. */
@NullMarked
package gridstep.task.run;

import org.jspecify.annotations.NullMarked;
