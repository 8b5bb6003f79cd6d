/** What was found of a plan as data, and its verdict as a function of that. */
@NullMarked
package gridstep.transition.verdict;

import org.jspecify.annotations.NullMarked;
