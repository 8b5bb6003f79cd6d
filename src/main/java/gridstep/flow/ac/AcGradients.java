package gridstep.flow.ac;

import gridstep.flow.Gradient;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.ac.NewtonRaphson.Iterate;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.VoltageControl;

/** One gradient of an AC or LPAC state, by the adjoint method: J⁻ᵀ times the quantity's derivatives by angle and voltage. */
final class AcGradients {
    private final NodalEquations equations;
    private final NewtonRaphson newton;
    private final State state;
    private final Network network;
    private final Grid grid;
    private final Iterate at;
    private final double[] derivatives;

    /** It starts as the quantity's derivatives by the injections at fixed voltages, which only switches and sharing give. */
    private final Gradient gradient;

    AcGradients(NewtonRaphson newton, State state) {
        this.newton = newton;
        this.state = state;
        equations = newton.equations;
        network = state.network();
        grid = network.grid();
        at = Iterate.of(state);
        int buses = grid.buses().size();
        derivatives =
                new double[2 * equations.size() + newton.regulation.borders().size()];
        gradient = new Gradient(new double[buses], new double[buses], new double[buses]);
        equations.evaluate(equations.statuses(state.topology()), at.angles(), at.voltages());
    }

    Gradient of(Violation violation) {
        int element = violation.element();
        switch (violation.kind()) {
            case VOLTAGE -> derivatives[2 * equations.rank(element) + 1] = 1;
            case ANGLE -> {
                derivatives[2 * equations.rank(grid.branch(element).from())] += 1;
                derivatives[2 * equations.rank(grid.branch(element).to())] -= 1;
            }
            case LOADING -> addLoading(element);
        }
        return solved();
    }

    /** Of a · P + b · Q that leave a bus, through its branches and its shunt. */
    Gradient ofLeaving(int bus, double a, double b) {
        double[] active = new double[grid.buses().size()];
        double[] reactive = new double[active.length];
        active[bus] = a;
        reactive[bus] = b;
        addLeaving(active, reactive);
        if (equations.nodes().joinsBuses()) {
            double[] outward = new double[grid.branches().size()];
            for (int index : network.switches().all()) {
                outward[index] = (grid.branch(index).from() == bus ? 1 : 0)
                        - (grid.branch(index).to() == bus ? 1 : 0);
            }
            addSwitches(outward, a, b);
        }
        return solved();
    }

    /** The loading is |S| at one end, over a constant or over a multiple of that end's voltage. */
    private void addLoading(int index) {
        Branch branch = grid.branch(index);
        boolean from = state.loading(index, true) >= state.loading(index, false);
        double loading = state.loading(index);
        double p = from ? state.activeFrom(index) : state.activeTo(index);
        double q = from ? state.reactiveFrom(index) : state.reactiveTo(index);
        double scale = loading / (p * p + q * q);
        if (branch.isSwitch()) {
            double[] inward = new double[grid.branches().size()];
            inward[index] = from ? 1 : -1;
            addSwitches(inward, scale * p, scale * q);
        } else {
            addEnd(index, from, scale * p, scale * q);
        }
        if (branch.ratingBasis().current()) {
            int bus = from ? branch.from() : branch.to();
            derivatives[2 * equations.rank(bus) + 1] -= loading / state.voltage(bus);
        }
    }

    /** Adds Σ weight · (a · P + b · Q) of the closed switches, whose flows are linear in what else leaves the buses. */
    private void addSwitches(double[] weights, double a, double b) {
        double[] active = equations.nodes().forActivePower().sensitivities(weights);
        double[] reactive = equations.nodes().sensitivities(weights);
        newton.regulation.transposeOutputs(reactive);
        for (int bus = 0; bus < active.length; bus++) {
            gradient.byActive()[bus] += a * active[bus];
            gradient.byReactive()[bus] += b * reactive[bus];
            active[bus] *= -a;
            reactive[bus] *= -b;
        }
        addLeaving(active, reactive);
    }

    /** Adds a weighted sum of the P and Q that leave the buses through their lines and shunts. */
    private void addLeaving(double[] active, double[] reactive) {
        for (int bus : network.buses()) {
            derivatives[2 * equations.rank(bus) + 1] +=
                    (active[bus] * grid.bus(bus).shuntMw()
                                    - reactive[bus] * grid.bus(bus).shuntMvar())
                            / grid.baseMva()
                            * equations.squareSlope(state.voltage(bus));
        }
        for (int index : network.branches()) {
            Branch branch = grid.branch(index);
            if (state.topology().isClosed(index) && !branch.isSwitch()) {
                addEnd(index, true, active[branch.from()], reactive[branch.from()]);
                addEnd(index, false, active[branch.to()], reactive[branch.to()]);
            }
        }
    }

    /** Adds the derivatives of a · P + b · Q at one end of a line. */
    private void addEnd(int index, boolean from, double a, double b) {
        if (a == 0 && b == 0) {
            return;
        }
        Branch branch = grid.branch(index);
        int near = 2 * equations.rank(from ? branch.from() : branch.to());
        int far = 2 * equations.rank(from ? branch.to() : branch.from());
        BranchEnd end = equations.end(index, from, at.angles(), at.voltages());
        derivatives[near] += a * end.pByAngle + b * end.qByAngle;
        derivatives[far] -= a * end.pByAngle + b * end.qByAngle;
        derivatives[near + 1] += a * end.pByNear + b * end.qByNear;
        derivatives[far + 1] += a * end.pByFar + b * end.qByFar;
    }

    private Gradient solved() {
        if (!newton.factorise()) {
            return gradient;
        }
        newton.jacobian.solveTransposed(derivatives);
        // A held node's second row is its setpoint's. Its reactive balance is a border, or else has no effect.
        for (VoltageControl control : newton.regulation.active()) {
            int row = 2 * equations.rank(control.held()) + 1;
            gradient.bySetpoint()[control.setter()] = derivatives[row];
            derivatives[row] = 0;
        }
        for (int i = 0; i < newton.regulation.borders().size(); i++) {
            derivatives[2 * equations.rank(newton.regulation.remote(i).held()) + 1] =
                    derivatives[2 * equations.size() + i];
        }
        for (int bus : network.buses()) {
            int row = 2 * equations.rank(bus);
            gradient.byActive()[bus] += network.isReference(equations.nodes().root(bus)) ? 0 : derivatives[row];
            gradient.byReactive()[bus] += derivatives[row + 1];
        }
        return gradient;
    }
}
