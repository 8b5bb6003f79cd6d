/** What a substation's switchgear can do, and in which order. */
@NullMarked
package gridstep.grid.switching;

import org.jspecify.annotations.NullMarked;
