/** Feeder reconfiguration for the least losses. */
@NullMarked
package gridstep.topology.feeder;

import org.jspecify.annotations.NullMarked;
