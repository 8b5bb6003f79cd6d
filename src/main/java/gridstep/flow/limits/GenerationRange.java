package gridstep.flow.limits;

import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import java.util.function.IntFunction;

/** What each bus's generators can give together, per unit. One that does not follow the power flow gives its dispatch. */
public final class GenerationRange {
    private final double[] min;
    private final double[] max;

    private GenerationRange(Network network, IntFunction<Limits.Range> ofGenerator) {
        Grid grid = network.grid();
        min = new double[grid.buses().size()];
        max = new double[min.length];
        for (int index : network.generators()) {
            int bus = grid.generator(index).bus();
            Limits.Range range = ofGenerator.apply(index);
            min[bus] += range.min() / grid.baseMva();
            max[bus] += range.max() / grid.baseMva();
        }
    }

    public static GenerationRange active(Network network, Dispatch dispatch) {
        return new GenerationRange(network, index -> {
            Generator unit = network.grid().generator(index);
            return network.takesImbalance(index)
                    ? new Limits.Range(unit.minMw(), unit.maxMw())
                    : new Limits.Range(dispatch.mw(index), dispatch.mw(index));
        });
    }

    public static GenerationRange reactive(Network network, Dispatch dispatch) {
        return new GenerationRange(network, index -> {
            Generator unit = network.grid().generator(index);
            return network.regulatesVoltage(index)
                    ? new Limits.Range(unit.minMvar(), unit.maxMvar())
                    : new Limits.Range(dispatch.mvar(index), dispatch.mvar(index));
        });
    }

    public Limits.Range of(int bus) {
        return new Limits.Range(min[bus], max[bus]);
    }

    /** The nearest output that the bus can give. */
    public double clamp(int bus, double output) {
        return Math.max(min[bus], Math.min(max[bus], output));
    }
}
