package gridstep.flow;

import gridstep.grid.Branch;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import org.jspecify.annotations.Nullable;

/** A solved power flow, per unit and in radians. A branch that is open or left out carries nothing. */
public final class State implements Outcome {
    private final Network network;
    private final Topology topology;
    private final Dispatch dispatch;
    private final double[] angles;
    private final double[] activeFrom;
    private final @Nullable Reactive reactive;

    /** What the DC model lacks. Flows are into the branch; generation is by bus. */
    public record Reactive(
            double[] voltages,
            double[] reactiveFrom,
            double[] activeTo,
            double[] reactiveTo,
            double[] activeGeneration,
            double[] reactiveGeneration) {}

    /** The arrays are not copied, so the caller must not change them. */
    public State(
            Network network,
            Topology topology,
            Dispatch dispatch,
            double[] angles,
            double[] activeFrom,
            @Nullable Reactive reactive) {
        this.network = network;
        this.topology = topology;
        this.dispatch = dispatch;
        this.angles = angles;
        this.activeFrom = activeFrom;
        this.reactive = reactive;
    }

    public Network network() {
        return network;
    }

    public Topology topology() {
        return topology;
    }

    /** The dispatch that it was solved under. */
    public Dispatch dispatch() {
        return dispatch;
    }

    public boolean hasVoltages() {
        return reactive != null;
    }

    public double angle(int bus) {
        return angles[bus];
    }

    /** 1 in the DC model. */
    public double voltage(int bus) {
        return reactive == null ? 1 : reactive.voltages[bus];
    }

    public double activeFrom(int branch) {
        return activeFrom[branch];
    }

    public double activeTo(int branch) {
        return reactive == null ? -activeFrom[branch] : reactive.activeTo[branch];
    }

    public double reactiveFrom(int branch) {
        return reactive == null ? 0 : reactive.reactiveFrom[branch];
    }

    public double reactiveTo(int branch) {
        return reactive == null ? 0 : reactive.reactiveTo[branch];
    }

    /**
     * What a rating limits: |P| in DC, else the larger apparent power of the two ends. Under a limit in amperes, that is the
     * apparent power that the current would have at nominal voltage.
     */
    public double loading(int branch) {
        if (reactive == null) {
            return Math.abs(activeFrom[branch]);
        }
        return Math.sqrt(Math.max(squaredLoading(reactive, branch, true), squaredLoading(reactive, branch, false)));
    }

    /** The same at one end. */
    public double loading(int branch, boolean atFrom) {
        return reactive == null ? Math.abs(activeFrom[branch]) : Math.sqrt(squaredLoading(reactive, branch, atFrom));
    }

    private double squaredLoading(Reactive of, int index, boolean atFrom) {
        double p = atFrom ? activeFrom[index] : of.activeTo[index];
        double q = atFrom ? of.reactiveFrom[index] : of.reactiveTo[index];
        if (network.hasOnlyMvaRatings()) {
            return p * p + q * q;
        }
        Branch branch = network.grid().branch(index);
        Branch.RatingBasis basis = branch.ratingBasis();
        double scale = (atFrom ? basis.fromFactor() : basis.toFactor())
                * (basis.current() ? of.voltages[atFrom ? branch.from() : branch.to()] : 1);
        return p == 0 && q == 0 ? 0 : (p * p + q * q) / (scale * scale);
    }

    /** θf − θt, whether the branch is closed or open. */
    public double angleAcross(int branch) {
        var ends = network.grid().branch(branch);
        return angles[ends.from()] - angles[ends.to()];
    }

    /** |θf − θt − shift|: the angle that an open branch's breaker would close across. */
    public double angleAcrossBreaker(int branch) {
        return Math.abs(signedAngleAcrossBreaker(branch));
    }

    /** Between phasors it is at most half a turn, as a shift of 330° is one of −30°. DC angles are not periodic. */
    public double signedAngleAcrossBreaker(int branch) {
        // A dead bus has no phase to be out of step with.
        double angle = network.isUsable(branch)
                ? angleAcross(branch) - network.grid().branch(branch).shift()
                : 0;
        return reactive == null ? angle : Math.IEEEremainder(angle, 2 * Math.PI);
    }

    /** The active power that the branches consume. */
    public double losses() {
        double losses = 0;
        for (int branch = 0; branch < activeFrom.length; branch++) {
            losses += activeFrom(branch) + activeTo(branch);
        }
        return losses;
    }

    /** The active output of each bus's generators and DC links, with the imbalance that the reference buses take up. */
    public double[] activeGeneration() {
        if (reactive != null) {
            return reactive.activeGeneration.clone();
        }
        var grid = network.grid();
        double[] generation = network.activeDemand();
        for (int bus : network.buses()) {
            generation[bus] += grid.bus(bus).shuntMw() / grid.baseMva();
        }
        for (int branch = 0; branch < activeFrom.length; branch++) {
            generation[grid.branch(branch).from()] += activeFrom[branch];
            generation[grid.branch(branch).to()] -= activeFrom[branch];
        }
        return generation;
    }

    /** The reactive output of each bus's generators. */
    public double[] reactiveGeneration() {
        return reactive == null ? new double[angles.length] : reactive.reactiveGeneration.clone();
    }
}
