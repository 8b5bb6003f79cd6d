/** N-1: the criterion for planners, and the scan for reviews. */
@NullMarked
package gridstep.security;

import org.jspecify.annotations.NullMarked;
