/** The approval of plans, and a job's downloads, which an approval stores for good. */
@NullMarked
package gridstep.job.approval;

import org.jspecify.annotations.NullMarked;
