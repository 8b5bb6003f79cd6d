/** Requests that run in the background, survive crashes, and can be approved. */
@NullMarked
package gridstep.job;

import org.jspecify.annotations.NullMarked;
