/** What a control room asks of a plan beyond its score: N-1, the way back, and full AC. */
@NullMarked
package gridstep.transition.review;

import org.jspecify.annotations.NullMarked;
