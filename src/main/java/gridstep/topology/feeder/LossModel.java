package gridstep.topology.feeder;

import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Network;
import gridstep.grid.SpanningTree;
import gridstep.grid.Topology;

/**
 * A feeder's losses Σ r |I|² if every bus went on drawing the current that it draws in one solved state. An exchange then
 * sends a current J round its loop, and changes them by 2 Re(J* · Σ ± r I) + |J|² Σ r, as Civanlar and others showed.
 */
final class LossModel {
    private final SpanningTree tree;
    private final double[] resistance;
    private final double[] drawnReal;
    private final double[] drawnImaginary;
    private final double[] real;
    private final double[] imaginary;

    /** Closing one corridor and opening another of its loop. */
    record Exchange(int close, int open, double change) {}

    interface Visitor {
        void visit(int close, int open, double change);
    }

    /** @param resistance by corridor */
    LossModel(State state, double[] resistance) {
        Network network = state.network();
        tree = new SpanningTree(network);
        this.resistance = resistance;
        int buses = network.grid().buses().size();
        drawnReal = new double[buses];
        drawnImaginary = new double[buses];
        real = new double[buses];
        imaginary = new double[buses];
        for (int index : network.branches()) {
            Branch branch = network.grid().branch(index);
            draw(state, branch.from(), -state.activeFrom(index), -state.reactiveFrom(index));
            draw(state, branch.to(), -state.activeTo(index), -state.reactiveTo(index));
        }
    }

    /** Moves to a forest of corridors, and returns its losses. */
    double at(Topology topology) {
        tree.fill(topology);
        System.arraycopy(drawnReal, 0, real, 0, real.length);
        System.arraycopy(drawnImaginary, 0, imaginary, 0, real.length);
        tree.accumulate(real);
        tree.accumulate(imaginary);
        double losses = 0;
        for (int i = tree.substations(); i < tree.size(); i++) {
            int bus = tree.bus(i);
            losses += resistance[tree.parentBranch(bus)] * (real[bus] * real[bus] + imaginary[bus] * imaginary[bus]);
        }
        return losses;
    }

    /** Every exchange that closes this open corridor of the last topology. */
    void exchanges(int close, Visitor visitor) {
        int[] loop = tree.loop(close);
        double total = resistance[close];
        double dropReal = 0;
        double dropImaginary = 0;
        for (int entry : loop) {
            int bus = Math.max(entry, ~entry);
            double r = resistance[tree.parentBranch(bus)];
            total += r;
            dropReal += (entry < 0 ? -r : r) * real[bus];
            dropImaginary += (entry < 0 ? -r : r) * imaginary[bus];
        }
        for (int entry : loop) {
            int bus = Math.max(entry, ~entry);
            double relief = (entry < 0 ? -2 : 2) * (real[bus] * dropReal + imaginary[bus] * dropImaginary);
            visitor.visit(
                    close,
                    tree.parentBranch(bus),
                    total * (real[bus] * real[bus] + imaginary[bus] * imaginary[bus]) - relief);
        }
    }

    /** A feeder's angles, net of its vector groups, are too small to matter here, so the current is S* / |V|. */
    private void draw(State state, int bus, double active, double reactive) {
        drawnReal[bus] += active / state.voltage(bus);
        drawnImaginary[bus] -= reactive / state.voltage(bus);
    }
}
