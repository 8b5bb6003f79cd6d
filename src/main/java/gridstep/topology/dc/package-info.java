/** Transmission switching in DC, by Lagrangian bounds. */
@NullMarked
package gridstep.topology.dc;

import org.jspecify.annotations.NullMarked;
