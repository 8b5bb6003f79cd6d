/** Maps between the engine's terms and the results that users see. */
@NullMarked
package gridstep.task.mapping;

import org.jspecify.annotations.NullMarked;
