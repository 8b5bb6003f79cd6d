/** Transmission switching in a model with voltages. */
@NullMarked
package gridstep.topology.voltage;

import org.jspecify.annotations.NullMarked;
