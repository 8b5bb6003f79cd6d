/** Power flows: the state that a topology has under a dispatch, and the limits that it breaks. */
@NullMarked
package gridstep.flow;

import org.jspecify.annotations.NullMarked;
