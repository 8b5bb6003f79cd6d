package gridstep.topology.dc;

import java.util.List;

/**
 * The Lagrangian of one set of {@link Multipliers} in the initial topology. {@link PtdfUpdates} updates it to any other
 * topology, where by weak duality it is a lower bound on the cost.
 *
 * @param constant the terms that no switching changes
 * @param margins each block's slope less the price at its bus
 * @param parts the intact grid first, then one for each outage
 */
record LagrangianBound(double constant, double[] margins, Part[] parts) {

    /**
     * The terms of one copy of the network. Its prices π obey a power flow of their own, in which a limit's multiplier μ
     * acts as a phase shift.
     *
     * @param outage the column of the lost branch, or −1
     * @param constant all of the Lagrangian but the generators' terms
     * @param gaps by column, π_f − π_t + μ
     * @param supports by column, μ times the limit that it prices
     */
    record Part(int outage, double constant, double[] gaps, double[] supports) {}

    /** Puts this first in a move-to-front list, which drops its last entry when it is full. */
    LagrangianBound addTo(List<LagrangianBound> pool, int capacity) {
        pool.add(0, this);
        if (pool.size() > capacity) {
            pool.remove(capacity);
        }
        return this;
    }
}
