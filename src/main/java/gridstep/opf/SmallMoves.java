package gridstep.opf;

import gridstep.grid.Network;
import java.util.Arrays;

/** The smallest steps that an operator would instruct. Plans leave out smaller ones wherever their limits allow. */
public final class SmallMoves {
    /** Of a voltage setpoint, per unit. */
    public static final double LEAST_SETPOINT = 0.001;

    private static final double LEAST_MW = 1;
    private static final double LEAST_SHARE_OF_LOAD = 0.001;

    private SmallMoves() {}

    /** Of a generator's output: 1 MW, or 0.1% of the total load where that is less. */
    public static double leastMw(Network network) {
        double load = Arrays.stream(network.buses())
                .mapToDouble(bus -> Math.abs(network.grid().bus(bus).loadMw()))
                .sum();
        return Math.min(LEAST_MW, LEAST_SHARE_OF_LOAD * load);
    }
}
