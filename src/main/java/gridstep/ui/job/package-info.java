/** The pages of jobs: their list, their progress, their results, and approval. */
@NullMarked
package gridstep.ui.job;

import org.jspecify.annotations.NullMarked;
