/** A case's health report. */
@NullMarked
package gridstep.task.health;

import org.jspecify.annotations.NullMarked;
