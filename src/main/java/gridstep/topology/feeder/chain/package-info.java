/** A branch and bound for a feeder's least losses, on a Lagrangian relaxation of its chains of branches. */
@NullMarked
package gridstep.topology.feeder.chain;

import org.jspecify.annotations.NullMarked;
