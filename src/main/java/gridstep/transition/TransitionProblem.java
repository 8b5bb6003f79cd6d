package gridstep.transition;

import gridstep.flow.OperatingPoint;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A move from one connected topology to another, and what a plan for it must obey.
 *
 * @param dispatch the target's, which holds throughout unless the plan is coordinated
 * @param initialDispatch where the generators start from, if the plan is to coordinate them with the switching
 */
public record TransitionProblem(
        Network network,
        NetworkModel model,
        Topology initial,
        Topology target,
        Dispatch dispatch,
        @Nullable Dispatch initialDispatch,
        LimitCheck normal,
        LimitCheck emergency,
        Rules rules,
        Ranking ranking) {

    /** The branches that must operate. */
    public int[] necessary() {
        return initial.changesTo(target);
    }

    /** The dispatch that the initial topology is under. */
    public Dispatch startingDispatch() {
        return initialDispatch == null ? dispatch : initialDispatch;
    }

    /** The power flow on which plans are ranked, at the target's dispatch. */
    public PowerFlow powerFlow() {
        return ranking.reactiveLimits()
                ? model.limitedFlow(network, dispatch, initial)
                : model.powerFlow(network, dispatch, initial);
    }

    /** Where the grid rests during a plan: the start, both sides of each batch, and the target. Neighbours may be equal. */
    public List<OperatingPoint> pointsAtRest(Plan plan) {
        List<OperatingPoint> points = new ArrayList<>(List.of(new OperatingPoint(initial, startingDispatch())));
        Topology at = initial;
        for (Batch batch : plan.batches()) {
            points.add(new OperatingPoint(at, batch.dispatchOr(dispatch)));
            at = batch.after(at);
            points.add(new OperatingPoint(at, batch.dispatchOr(dispatch)));
        }
        points.add(new OperatingPoint(at, dispatch));
        return points;
    }

    /** Σ |ΔPg| over every generator and move of a plan, the first and the last included. */
    public double movedMw(Plan plan) {
        List<OperatingPoint> points = pointsAtRest(plan);
        return IntStream.range(1, points.size())
                .mapToDouble(i -> network.movedMw(
                        points.get(i - 1).dispatch(), points.get(i).dispatch()))
                .sum();
    }

    public boolean startsInsideLimits() {
        return powerFlow().under(startingDispatch()).solve(initial) instanceof State start && normal.excess(start) == 0;
    }

    public boolean isCoordinated() {
        return initialDispatch != null;
    }

    /** Whether the ranking or a rule depends on every partial execution, whatever the partial check. */
    public boolean needsEveryOrder() {
        return ranking.partialCheck() == PartialCheck.ALL || ranking.peakFirst() || rules.limitsClosingAngle();
    }

    public TransitionProblem withRules(Rules others) {
        return new TransitionProblem(
                network, model, initial, target, dispatch, initialDispatch, normal, emergency, others, ranking);
    }

    public TransitionProblem withRanking(Ranking other) {
        return new TransitionProblem(
                network, model, initial, target, dispatch, initialDispatch, normal, emergency, rules, other);
    }

    public TransitionProblem withNormal(LimitCheck other) {
        return new TransitionProblem(
                network, model, initial, target, dispatch, initialDispatch, other, emergency, rules, ranking);
    }

    public TransitionProblem under(NetworkModel other) {
        return new TransitionProblem(
                network, other, initial, target, dispatch, initialDispatch, normal, emergency, rules, ranking);
    }

    public TransitionProblem between(Topology from, Topology to) {
        return new TransitionProblem(
                network, model, from, to, dispatch, initialDispatch, normal, emergency, rules, ranking);
    }

    /** @param first null for a fixed dispatch */
    public TransitionProblem withDispatch(@Nullable Dispatch first, Dispatch last) {
        return new TransitionProblem(network, model, initial, target, last, first, normal, emergency, rules, ranking);
    }
}
