package gridstep.flow.limits;

import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import java.util.function.ToDoubleFunction;

/** What each bus's generators can give together, per unit. */
public final class GenerationRange {
    private final double[] min;
    private final double[] max;

    public GenerationRange(Network network, ToDoubleFunction<Generator> lower, ToDoubleFunction<Generator> upper) {
        Grid grid = network.grid();
        min = new double[grid.buses().size()];
        max = new double[min.length];
        for (int index : network.generators()) {
            Generator generator = grid.generator(index);
            min[generator.bus()] += lower.applyAsDouble(generator) / grid.baseMva();
            max[generator.bus()] += upper.applyAsDouble(generator) / grid.baseMva();
        }
    }

    /** The nearest output that the bus can give. */
    public double clamp(int bus, double output) {
        return Math.max(min[bus], Math.min(max[bus], output));
    }
}
