/** Takes jobs from the queue, and runs each in a solver process. */
@NullMarked
package gridstep.job.worker;

import org.jspecify.annotations.NullMarked;
