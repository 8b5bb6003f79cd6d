package gridstep.topology.split;

import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.opf.MeritOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the loads and generators put in, per unit: a given dispatch, or the least outputs and the merit order's blocks above them. */
final class Injections {
    private final Network network;
    private final Grid grid;
    private final Dispatch dispatch;
    private final @Nullable MeritOrder merit;
    private final Map<Integer, double[]> blocksOf = new HashMap<>();

    /** @param merit null to keep the dispatch */
    Injections(Network network, Dispatch dispatch, @Nullable MeritOrder merit) {
        this.network = network;
        this.dispatch = dispatch;
        this.merit = merit;
        grid = network.grid();
    }

    int blocks() {
        return merit == null ? 0 : merit.size();
    }

    double[] byBus() {
        double[] injections = new double[grid.buses().size()];
        for (int bus : network.buses()) {
            injections[bus] = merit == null
                    ? -(grid.bus(bus).loadMw() + grid.bus(bus).shuntMw()) / grid.baseMva()
                    : -merit.demand(bus);
        }
        for (int generator : merit == null ? network.generators() : new int[0]) {
            injections[grid.generator(generator).bus()] += ofGenerator(generator);
        }
        return injections;
    }

    /** What a second busbar gains, with every block at 0. */
    double of(SplitOffers.Injection moved) {
        return moved.sign()
                * (moved.generator() < 0 ? -moved.loadMw() / grid.baseMva() : ofGenerator(moved.generator()));
    }

    /** Takes what it gains from each block off the slopes of its coupler's flow. */
    void subtractBlocks(SplitOffers.Injection moved, double[] slopes) {
        if (merit != null && moved.generator() >= 0) {
            ShiftFactors.addScaled(-moved.sign(), blocksOf.computeIfAbsent(moved.generator(), merit::blocksOf), slopes);
        }
    }

    private double ofGenerator(int generator) {
        return (merit == null ? dispatch.mw(generator) : MeritOrder.minMw(grid, generator)) / grid.baseMva();
    }

    double[] atBlocks(double[] byBus) {
        return merit == null ? new double[0] : merit.atBlocks(byBus);
    }
}
