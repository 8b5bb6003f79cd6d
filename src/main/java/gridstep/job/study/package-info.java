/** Studies on the server: a job for each request of each scenario. */
@NullMarked
package gridstep.job.study;

import org.jspecify.annotations.NullMarked;
