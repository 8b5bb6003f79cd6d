package gridstep.flow.ac;

import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Nodes;
import gridstep.grid.Topology;
import gridstep.grid.VoltageControl;
import gridstep.grid.Words;
import gridstep.linalg.BorderedLu;
import java.util.Arrays;

/** The Newton-Raphson method in polar form. It accepts only the high-voltage solution. */
final class NewtonRaphson {
    private static final double MISMATCH_TOLERANCE = 1e-10;

    /** Tiny impedances keep the mismatch above its tolerance by rounding alone; a step this small has converged too. */
    private static final double STEP_TOLERANCE = 1e-9;

    private static final int MAX_ITERATIONS = 25;
    private static final int MAX_INCREASES = 4;
    private static final double COLLAPSED_VOLTAGE = 0.3;
    private static final double NORMAL_VOLTAGE = 0.8;

    final NodalEquations equations;
    final Regulation regulation;
    final BorderedLu jacobian;
    private final BusSchedule schedule;
    private final boolean[] fixedAngle;
    private final boolean[] fixedVoltage;

    /** By bus, where it is fixed. */
    private final double[] voltage;

    private final double[] reactiveSurplus;
    private final double[] step;
    private double closest = Double.POSITIVE_INFINITY;
    private int closestBus;
    private int worstBus;

    /** Angles and voltages by bus: a start, which solving turns into the root. */
    record Iterate(double[] angles, double[] voltages) {
        static Iterate of(State state) {
            int buses = state.network().grid().buses().size();
            Iterate iterate = new Iterate(new double[buses], new double[buses]);
            Arrays.setAll(iterate.angles, state::angle);
            Arrays.setAll(iterate.voltages, state::voltage);
            return iterate;
        }

        Iterate copy() {
            return new Iterate(angles.clone(), voltages.clone());
        }
    }

    NewtonRaphson(NodalEquations equations, BusSchedule schedule) {
        this.equations = equations;
        this.schedule = schedule;
        Network network = equations.network();
        int buses = schedule.active().length;
        fixedAngle = new boolean[buses];
        fixedVoltage = new boolean[buses];
        voltage = new double[buses];
        reactiveSurplus = new double[buses];
        regulation = new Regulation(equations, schedule);
        for (VoltageControl control : regulation.active()) {
            voltage[control.held()] = schedule.setpoint()[control.setter()];
        }
        for (int bus = 0; bus < buses; bus++) {
            int root = equations.nodes().root(bus);
            fixedAngle[bus] = !network.isEnergised(bus) || network.isReference(root);
            fixedVoltage[bus] = !network.isEnergised(bus) || voltage[root] > 0;
            voltage[bus] = network.isEnergised(bus)
                    ? voltage[root]
                    : network.grid().bus(bus).voltage();
        }
        jacobian = new BorderedLu(equations.jacobian(), 2 * equations.size(), regulation.borders());
        step = new double[2 * equations.size() + regulation.borders().size()];
    }

    /** On success the iterate is the root, and the equations are evaluated at it. */
    boolean solve(double[] statuses, Iterate at) {
        applySetpoints(at);
        double previous = Double.POSITIVE_INFINITY;
        double moved = Double.POSITIVE_INFINITY;
        int increases = 0;
        for (int iteration = 0; iteration <= MAX_ITERATIONS && increases <= MAX_INCREASES; iteration++) {
            equations.evaluate(statuses, at.angles, at.voltages);
            double mismatch = mismatch();
            if (iteration > 0 && (mismatch < MISMATCH_TOLERANCE || moved < STEP_TOLERANCE)) {
                return isHighVoltageRoot(statuses, at);
            }
            if (iteration > 0 && mismatch < closest) {
                closest = mismatch;
                closestBus = worstBus;
            }
            increases += mismatch < previous ? 0 : 1;
            previous = mismatch;
            if (!Double.isFinite(mismatch) || !factorise()) {
                return false;
            }
            moved = advance(at);
        }
        return false;
    }

    /** The state at a root that was found last. */
    State state(Topology topology, Iterate root) {
        Network network = equations.network();
        double[][] ends = equations.lineFlows(topology);
        double[] active = network.activeDemand();
        double[] reactive = network.reactiveDemand();
        for (int bus = 0; bus < active.length; bus++) {
            active[bus] += network.isEnergised(bus) ? equations.activeLeaving(bus) : 0;
            reactive[bus] += network.isEnergised(bus) ? equations.reactiveLeaving(bus) : 0;
        }
        if (equations.nodes().joinsBuses()) {
            double[] surplus = new double[active.length];
            Arrays.setAll(surplus, bus -> schedule.active()[bus] - equations.activeLeaving(bus));
            addSwitchFlows(equations.nodes().forActivePower(), surplus, ends[0], ends[2], active);
            fillReactiveSurplus();
            addSwitchFlows(equations.nodes(), reactiveSurplus, ends[1], ends[3], reactive);
        }
        return new State(
                network,
                topology,
                schedule.dispatch(),
                root.angles,
                ends[0],
                new State.Reactive(root.voltages, ends[1], ends[2], ends[3], active, reactive));
    }

    /** Every voltage 1, and every angle as at no load. */
    Iterate flat() {
        Iterate flat = new Iterate(equations.noLoadAngles(), new double[fixedAngle.length]);
        Arrays.fill(flat.voltages, 1);
        applySetpoints(flat);
        return flat;
    }

    /** Forgets the mismatches that {@link #failure} reports. */
    void resetFailure() {
        closest = Double.POSITIVE_INFINITY;
    }

    /** Names the bus with the largest mismatch, in the best iterate. */
    Outcome.NoSolution failure() {
        Grid grid = equations.network().grid();
        return new Outcome.NoSolution(
                Double.isFinite(closest)
                        ? "Newton's method finds no high-voltage root; the largest mismatch is at "
                                + grid.busName(closestBus) + ", " + Words.number(closest * grid.baseMva())
                                + " MVA at best"
                        : "its equations are singular");
    }

    private void applySetpoints(Iterate at) {
        Grid grid = equations.network().grid();
        for (int bus = 0; bus < fixedAngle.length; bus++) {
            int root = equations.nodes().root(bus);
            at.angles[bus] = fixedAngle[bus] ? Math.toRadians(grid.bus(root).angleDeg()) : at.angles[root];
            at.voltages[bus] = fixedVoltage[bus] ? voltage[bus] : at.voltages[root];
        }
    }

    private void addSwitchFlows(
            Nodes nodes, double[] surplus, double[] intoFrom, double[] intoTo, double[] generation) {
        nodes.balance(surplus, intoFrom);
        for (int index : equations.network().switches().all()) {
            Branch branch = equations.network().grid().branch(index);
            intoTo[index] = 0 - intoFrom[index];
            generation[branch.from()] += intoFrom[index];
            generation[branch.to()] += intoTo[index];
        }
    }

    private void fillReactiveSurplus() {
        for (int bus = 0; bus < reactiveSurplus.length; bus++) {
            reactiveSurplus[bus] = schedule.reactive()[bus] - equations.reactiveLeaving(bus);
        }
        regulation.addOutputs(reactiveSurplus);
    }

    /** Fills the right-hand side with each node's mismatches, and each border's. */
    private void sumMismatches() {
        fillReactiveSurplus();
        Arrays.fill(step, 0);
        for (int bus = 0; bus < fixedAngle.length; bus++) {
            int row = 2 * equations.rank(bus);
            step[row] += schedule.active()[bus] - equations.activeLeaving(bus);
            step[row + 1] += reactiveSurplus[bus];
        }
        for (int i = 0; i < regulation.borders().size(); i++) {
            step[2 * equations.size() + i] =
                    step[2 * equations.rank(regulation.remote(i).held()) + 1];
        }
    }

    /** Fills the right-hand side, and returns its largest entry. */
    private double mismatch() {
        boolean byBus = !equations.nodes().joinsBuses() && regulation.borders().isEmpty();
        if (!byBus) {
            sumMismatches();
        }
        double largest = 0;
        for (int bus = 0; bus < fixedAngle.length; bus++) {
            int row = 2 * equations.rank(bus);
            step[row] = fixedAngle[bus] ? 0 : byBus ? schedule.active()[bus] - equations.activeLeaving(bus) : step[row];
            step[row + 1] = fixedVoltage[bus]
                    ? 0
                    : byBus ? schedule.reactive()[bus] - equations.reactiveLeaving(bus) : step[row + 1];
            double size = Math.abs(step[row]) + Math.abs(step[row + 1]);
            if (size > largest || Double.isNaN(size)) {
                largest = size;
                worstBus = bus;
            }
        }
        return largest;
    }

    /** Factorises the Jacobian that was evaluated last. */
    boolean factorise() {
        regulation.fillBorders();
        equations.fixRows(fixedAngle, fixedVoltage);
        return jacobian.factorise();
    }

    private double advance(Iterate at) {
        jacobian.solve(step);
        double moved = 0;
        for (int bus = 0; bus < fixedAngle.length; bus++) {
            int row = 2 * equations.rank(bus);
            at.angles[bus] += step[row];
            at.voltages[bus] += step[row + 1];
            moved += Math.abs(step[row]) + Math.abs(step[row + 1]);
        }
        return moved;
    }

    /**
     * Each saddle-node bifurcation (the nose of a PV curve) between a solution and the unloaded grid turns one pivot of
     * the Jacobian negative. Negative reactances give such pivots too, but give them at a flat start as well.
     */
    private boolean isHighVoltageRoot(double[] statuses, Iterate root) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int bus = 0; bus < fixedVoltage.length; bus++) {
            lowest = !fixedVoltage[bus] && root.voltages[bus] < lowest ? root.voltages[bus] : lowest;
        }
        if (lowest < COLLAPSED_VOLTAGE || !equations.isUnwrapped(statuses, root.angles)) {
            return false;
        }
        int negative = equations.jacobian().negativePivots();
        if (negative == 0) {
            return true;
        }
        Iterate flat = flat();
        equations.evaluate(statuses, flat.angles, flat.voltages);
        int unloaded = factorise() ? equations.jacobian().negativePivots() : 0;
        equations.evaluate(statuses, root.angles, root.voltages);
        return negative <= unloaded || ((negative - unloaded) % 2 == 0 && lowest > NORMAL_VOLTAGE);
    }
}
