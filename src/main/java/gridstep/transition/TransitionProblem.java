package gridstep.transition;

import gridstep.flow.OperatingPoint;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.SuppliedFlow;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A move from one connected topology to another, and what a plan for it must obey.
 *
 * @param network has every bus that is supplied at some time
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
        Ranking ranking,
        Operation operation) {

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
                ? limitedFlow(model)
                : SuppliedFlow.of(supply(), dispatch, initial, model::powerFlow);
    }

    /** The power flow on which a verdict rests, in any model, at the target's dispatch. */
    public PowerFlow limitedFlow(NetworkModel under) {
        return SuppliedFlow.of(supply(), dispatch, initial, under::limitedFlow);
    }

    /** A new power flow for the outages of one point. An outage that cuts any supplied bus off has no solution on it. */
    public PowerFlow outageFlow(NetworkModel under, OperatingPoint point) {
        return under.limitedFlow(supply().at(point.topology()), point.dispatch(), point.topology());
    }

    /** The listed outages among the branches that a topology supplies. */
    public int[] outages(Topology topology) {
        Network supplied = supply().at(topology);
        return operation.outages().stream()
                .filter(supplied::isUsable)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public Supply supply() {
        return operation.supply();
    }

    /** The limits that hold on the way: where the start is as it stands, widened as far as it goes beyond them. */
    public LimitCheck onTheWay(LimitCheck limits, Outcome start) {
        return operation.startsAsItStands() && start instanceof State state ? limits.tolerating(state) : limits;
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
        if (!isCoordinated() && plan.batches().stream().allMatch(batch -> batch.dispatch() == null)) {
            return 0;
        }
        List<OperatingPoint> points = pointsAtRest(plan);
        return IntStream.range(1, points.size())
                .mapToDouble(i -> supply().at(points.get(i).topology())
                        .movedMw(points.get(i - 1).dispatch(), points.get(i).dispatch()))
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
        return ranking.partialCheck() == PartialCheck.ALL
                || ranking.peakFirst()
                || rules.limitsClosingAngle()
                || !supply().isConstant();
    }

    public TransitionProblem withRules(Rules others) {
        return new TransitionProblem(
                network,
                model,
                initial,
                target,
                dispatch,
                initialDispatch,
                normal,
                emergency,
                others,
                ranking,
                operation);
    }

    public TransitionProblem withRanking(Ranking other) {
        return new TransitionProblem(
                network, model, initial, target, dispatch, initialDispatch, normal, emergency, rules, other, operation);
    }

    public TransitionProblem withNormal(LimitCheck other) {
        return new TransitionProblem(
                network,
                model,
                initial,
                target,
                dispatch,
                initialDispatch,
                other,
                emergency,
                rules,
                ranking,
                operation);
    }

    /** Without the start's excuse and without {@code securePath}. */
    public TransitionProblem withLimitsAlone() {
        Operation plain = new Operation(supply(), false, operation.outages(), false);
        return new TransitionProblem(
                network, model, initial, target, dispatch, initialDispatch, normal, emergency, rules, ranking, plain);
    }

    public TransitionProblem under(NetworkModel other) {
        return new TransitionProblem(
                network,
                other,
                initial,
                target,
                dispatch,
                initialDispatch,
                normal,
                emergency,
                rules,
                ranking,
                operation);
    }

    public TransitionProblem between(Topology from, Topology to) {
        return new TransitionProblem(
                network,
                model,
                from,
                to,
                dispatch,
                initialDispatch,
                normal,
                emergency,
                rules,
                ranking,
                operation.between(from, to));
    }

    /** @param first null for a fixed dispatch */
    public TransitionProblem withDispatch(@Nullable Dispatch first, Dispatch last) {
        return new TransitionProblem(
                network, model, initial, target, last, first, normal, emergency, rules, ranking, operation);
    }
}
