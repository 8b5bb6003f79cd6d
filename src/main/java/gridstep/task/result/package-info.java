/** What a result holds. Component names are the JSON fields; branches and generators are rows from 1. */
@NullMarked
package gridstep.task.result;

import org.jspecify.annotations.NullMarked;
