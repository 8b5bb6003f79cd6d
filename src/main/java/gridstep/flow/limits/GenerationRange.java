package gridstep.flow.limits;

import gridstep.grid.Generator;
import gridstep.grid.Network;

/** What each bus's generators can give together, per unit. */
public final class GenerationRange {
    private final double[] min;
    private final double[] max;

    private GenerationRange(Network network, boolean reactive) {
        min = new double[network.grid().buses().size()];
        max = new double[min.length];
        for (int index : network.generators()) {
            Generator generator = network.grid().generator(index);
            min[generator.bus()] += (reactive ? generator.minMvar() : generator.minMw())
                    / network.grid().baseMva();
            max[generator.bus()] += (reactive ? generator.maxMvar() : generator.maxMw())
                    / network.grid().baseMva();
        }
    }

    public static GenerationRange active(Network network) {
        return new GenerationRange(network, false);
    }

    public static GenerationRange reactive(Network network) {
        return new GenerationRange(network, true);
    }

    /** The nearest output that the bus can give. */
    public double clamp(int bus, double output) {
        return Math.max(min[bus], Math.min(max[bus], output));
    }
}
