/** The only door to the engine: a request goes in, and a result comes out. */
@NullMarked
package gridstep.task;

import org.jspecify.annotations.NullMarked;
