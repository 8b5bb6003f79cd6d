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
            injections[bus] = merit == null ? ofLoad(bus) : -merit.demand(bus);
        }
        for (int generator : merit == null ? network.generators() : new int[0]) {
            injections[grid.generator(generator).bus()] += ofGenerator(generator);
        }
        return injections;
    }

    double ofLoad(int bus) {
        return -(grid.bus(bus).loadMw() + grid.bus(bus).shuntMw()) / grid.baseMva();
    }

    double ofGenerator(int generator) {
        return (merit == null ? dispatch.mw(generator) : MeritOrder.minMw(grid, generator)) / grid.baseMva();
    }

    /** By block: 1 if it is the generator's, else 0. The array is shared. */
    double[] blocksOf(int generator) {
        return blocksOf.computeIfAbsent(generator, unit -> merit == null ? new double[0] : merit.blocksOf(unit));
    }

    double[] atBlocks(double[] byBus) {
        return merit == null ? new double[0] : merit.atBlocks(byBus);
    }
}
