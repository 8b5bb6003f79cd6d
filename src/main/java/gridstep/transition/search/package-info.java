/** The transition as a shortest path among subsets of the branches that change. */
@NullMarked
package gridstep.transition.search;

import org.jspecify.annotations.NullMarked;
