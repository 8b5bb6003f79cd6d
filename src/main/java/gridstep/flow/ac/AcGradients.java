package gridstep.flow.ac;

import gridstep.flow.Gradient;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.ac.NewtonRaphson.Iterate;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Network;

/** One gradient of an AC or LPAC state, by the adjoint method: J⁻ᵀ times the quantity's derivatives by angle and voltage. */
final class AcGradients {
    private final AcEquations equations;
    private final NewtonRaphson newton;
    private final State state;
    private final Iterate at;
    private final double[] derivatives;

    AcGradients(AcEquations equations, NewtonRaphson newton, State state) {
        this.equations = equations;
        this.newton = newton;
        this.state = state;
        at = Iterate.of(state);
        derivatives = new double[2 * at.angles().length];
        equations.evaluate(equations.statuses(state.topology()), at.angles(), at.voltages());
    }

    Gradient of(Violation violation) {
        int element = violation.element();
        switch (violation.kind()) {
            case VOLTAGE -> derivatives[2 * equations.rank(element) + 1] = 1;
            case ANGLE -> {
                Branch branch = state.network().grid().branch(element);
                derivatives[2 * equations.rank(branch.from())] += 1;
                derivatives[2 * equations.rank(branch.to())] -= 1;
            }
            case LOADING -> {
                double atFrom = Math.hypot(state.activeFrom(element), state.reactiveFrom(element));
                boolean from = atFrom >= Math.hypot(state.activeTo(element), state.reactiveTo(element));
                BranchEnd end = equations.end(element, from, at.angles(), at.voltages());
                addEnd(element, from, end.p / state.loading(element), end.q / state.loading(element));
            }
        }
        return solved();
    }

    /** Of a · P + b · Q that leave a bus, through its branches and its shunt. */
    Gradient ofLeaving(int bus, double a, double b) {
        Network network = state.network();
        Bus shunt = network.grid().bus(bus);
        derivatives[2 * equations.rank(bus) + 1] = (a * shunt.shuntMw() - b * shunt.shuntMvar())
                / network.grid().baseMva()
                * equations.squareSlope(state.voltage(bus));
        for (int index : network.branches()) {
            Branch branch = network.grid().branch(index);
            if (state.topology().isClosed(index) && (branch.from() == bus || branch.to() == bus)) {
                addEnd(index, branch.from() == bus, a, b);
            }
        }
        return solved();
    }

    /** Adds the derivatives of a · P + b · Q at one end of a branch. */
    private void addEnd(int index, boolean from, double a, double b) {
        Branch branch = state.network().grid().branch(index);
        int near = 2 * equations.rank(from ? branch.from() : branch.to());
        int far = 2 * equations.rank(from ? branch.to() : branch.from());
        BranchEnd end = equations.end(index, from, at.angles(), at.voltages());
        derivatives[near] += a * end.pByAngle + b * end.qByAngle;
        derivatives[far] -= a * end.pByAngle + b * end.qByAngle;
        derivatives[near + 1] += a * end.pByNear + b * end.qByNear;
        derivatives[far + 1] += a * end.pByFar + b * end.qByFar;
    }

    private Gradient solved() {
        int buses = at.angles().length;
        Gradient gradient = new Gradient(new double[buses], new double[buses], new double[buses]);
        if (newton.factorise()) {
            equations.jacobian().solveTransposed(derivatives);
            Network network = state.network();
            for (int bus : network.buses()) {
                int row = 2 * equations.rank(bus);
                gradient.byActive()[bus] = network.isReference(bus) ? 0 : derivatives[row];
                (network.holdsVoltage(bus) ? gradient.bySetpoint() : gradient.byReactive())[bus] = derivatives[row + 1];
            }
        }
        return gradient;
    }
}
