/** Targets with required changes, and with buses to restore or isolate, as a series of ordinary problems. */
@NullMarked
package gridstep.topology.supply;

import org.jspecify.annotations.NullMarked;
