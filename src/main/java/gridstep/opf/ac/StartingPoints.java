package gridstep.opf.ac;

import gridstep.flow.State;
import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Branch;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.linalg.SparseLu;
import gridstep.linalg.SparsePattern;
import gridstep.opf.DispatchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where the AC optimal power flow starts when it has no neighbour's optimum. */
final class StartingPoints {
    /** The weight w, per unit of admittance. */
    private static final double ANCHOR = 10;

    private StartingPoints() {}

    /** Each control in the middle of its limits. */
    static Dispatch midpoint(DispatchProblem problem) {
        List<Generator> units = problem.network().grid().generators();
        return new Dispatch(
                units.stream()
                        .mapToDouble(unit -> middle(unit.minMw(), unit.maxMw()))
                        .toArray(),
                units.stream()
                        .mapToDouble(unit -> middle(unit.minMvar(), unit.maxMvar()))
                        .toArray(),
                problem.dispatch().setpoints());
    }

    /** A flat start, with the angles and voltages that the phase shifts and the taps alone would give. */
    static AcNetwork.Start flat(Network network, AcCase copy, AcGeneration generation) {
        int buses = network.grid().buses().size();
        AcNetwork.Start start = new AcNetwork.Start(
                unloadedAngles(network, copy.topology()),
                unloadedVoltages(network, copy),
                new double[buses],
                new double[buses]);
        for (int bus : network.buses()) {

            start.active()[bus] = middle(
                    generation.range(bus, false).min(),
                    generation.range(bus, false).max());
            start.reactive()[bus] = middle(
                    generation.range(bus, true).min(),
                    generation.range(bus, true).max());
        }
        return start;
    }

    static AcNetwork.Start at(State state) {
        int buses = state.network().grid().buses().size();
        return new AcNetwork.Start(
                IntStream.range(0, buses).mapToDouble(state::angle).toArray(),
                IntStream.range(0, buses).mapToDouble(state::voltage).toArray(),
                state.activeGeneration(),
                state.reactiveGeneration());
    }

    /**
     * Minimises Σ |y| (Vf / tap − Vt)² + w Σ (V − the middle of its limits)². Across a tiny impedance, the middles themselves
     * would drive flows of thousands of per unit.
     */
    private static double[] unloadedVoltages(Network network, AcCase copy) {
        Grid grid = network.grid();
        List<Branch> closed = Arrays.stream(network.branches())
                .filter(copy.topology()::isClosed)
                .mapToObj(grid::branch)
                .toList();
        SparseLu matrix = new SparseLu(new SparsePattern(
                grid.buses().size(),
                closed.stream().mapToInt(Branch::from).toArray(),
                closed.stream().mapToInt(Branch::to).toArray()));
        for (Branch branch : closed) {
            double y = 1 / Math.max(1e-6, Math.hypot(branch.resistance(), branch.reactance()));
            matrix.add(branch.from(), branch.from(), y / (branch.ratio() * branch.ratio()));
            matrix.add(branch.to(), branch.to(), y);
            matrix.add(branch.from(), branch.to(), -y / branch.ratio());
            matrix.add(branch.to(), branch.from(), -y / branch.ratio());
        }
        double[] voltages = new double[grid.buses().size()];
        for (int bus = 0; bus < voltages.length; bus++) {
            matrix.add(bus, bus, ANCHOR);
            voltages[bus] = ANCHOR
                    * middle(
                            /* min= */ Math.max(0.9, copy.limits().minVoltage(bus)),
                            /* max= */ Math.min(1.1, Math.max(0.9, copy.limits().maxVoltage(bus))));
        }
        matrix.factorise();
        matrix.solve(voltages);
        return voltages;
    }

    private static double[] unloadedAngles(Network network, Topology topology) {
        double[] none = new double[network.grid().buses().size()];
        try {
            return new DcNetwork(network, topology).angles(none);
        } catch (InputException noDcModel) {
            // A purely resistive branch has an AC model but no DC one.
            return none;
        }
    }

    /** Of a range with an open end, the value nearest to 0. */
    private static double middle(double min, double max) {
        return Double.isFinite(max - min) ? (min + max) / 2 : Math.max(min, Math.min(0, max));
    }
}
