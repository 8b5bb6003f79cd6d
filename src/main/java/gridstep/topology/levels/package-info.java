/** A search for the best topology by its number of changes, for any pricing of a topology. */
@NullMarked
package gridstep.topology.levels;

import org.jspecify.annotations.NullMarked;
