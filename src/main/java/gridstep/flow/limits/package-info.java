/** Checks states against the limits of branches, buses and generators. */
@NullMarked
package gridstep.flow.limits;

import org.jspecify.annotations.NullMarked;
