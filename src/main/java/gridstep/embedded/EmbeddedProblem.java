package gridstep.embedded;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Costs;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.VerifiedDispatch;
import gridstep.topology.TopProblem;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.Optional;

/**
 * A topology optimisation whose target must be reached with no violation, under the target's own dispatch or,
 * where {@code staying} has a dispatch to start from, by a coordinated plan.
 *
 * @param staying the move to the initial topology of {@code top}, which has the model, the limits and the rules of any move
 * @param start the limits that the initial topology must hold under the new dispatch
 */
public record EmbeddedProblem(TopProblem top, TransitionProblem staying, Optional<LimitCheck> start) {
    public TransitionProblem transition(Candidate target) {
        return staying.between(initial(), target.topology()).withDispatch(staying.initialDispatch(), target.dispatch());
    }

    Network network() {
        return top.network();
    }

    /** Where a plan starts. The search for a target starts elsewhere if the request requires changes. */
    public Topology initial() {
        return staying.initial();
    }

    Rules rules() {
        return staying.rules();
    }

    /** A target at its power flow's cost; empty if that has no solution. A {@link ConditionCheck} checks its limits. */
    Optional<Candidate> candidate(Topology target, Dispatch dispatch) {
        if (!top.model().hasVoltages()) {
            return Optional.of(new Candidate(target, dispatch, Costs.of(network(), dispatch), 0));
        }
        return VerifiedDispatch.of(top.opf(), target, dispatch)
                .map(VerifiedDispatch::candidate)
                .map(real -> new Candidate(target, real.dispatch(), real.cost(), 0));
    }

    /** The most changes that a target can have. A radial one has one closing for each opening, but for loops and parallel branches. */
    int mostChanges() {
        int most = top.rule().allowsLoops()
                ? top.switchable().length
                : 2 * top.closable().length + top.loops() + top.corridors().parallel().length;
        return Math.min(top.maxChanges(), most);
    }

    /**
     * The same optimum among fewer plans. In DC with one reference bus, the cost depends on the dispatch alone. Where the
     * topology after a plan's first batch would do as a target, it is as cheap as the plan's own and has fewer changes, so
     * one batch is enough.
     */
    EmbeddedProblem narrowed() {
        TopProblem.Choices all = top.choices();
        boolean firstBatchWillDo = isLinear()
                && top.choosesDispatch()
                && top.initial().equals(initial())
                && staying.supply().isConstant()
                && network().references().length == 1
                && rules().extraActions() < 2
                && top.security().isEmpty()
                && all.minInService() <= Math.max(0, top.inService(initial()) - all.maxChanges());
        if (!firstBatchWillDo) {
            return this;
        }
        int size = rules().maxBatchSize();
        TopProblem.Choices few = new TopProblem.Choices(
                initial(), all.switchable(), Math.min(all.maxChanges(), size), all.minInService());
        return new EmbeddedProblem(
                top.among(few),
                staying.withRules(rules().withBatchLimits(size, Math.min(1, rules().maxBatches()))),
                start);
    }

    /** The same problem with necessary actions only. */
    EmbeddedProblem withoutExtraActions() {
        return new EmbeddedProblem(top, staying.withRules(rules().withExtraActions(0)), start);
    }

    /**
     * Whether every condition on the dispatch is linear, so that a search over dispatches proves what it finds. A limit
     * that is widened to the initial topology's own flow is not.
     */
    boolean isLinear() {
        return !top.model().hasVoltages() && !staying.ranking().tolerateStanding();
    }

    /** Whether the dispatch is chosen under nonlinear equations, so that its limits are linearised by tangents. */
    boolean hasNonlinearDispatch() {
        return top.choosesDispatch() && top.model().hasVoltages();
    }

    /** The initial topology and its limits, where a linear copy of the network can hold them exactly. */
    Optional<DispatchProblem.Start> linearStart() {
        return start.filter(
                        any -> !top.model().hasVoltages() && staying.supply().isConstant())
                .map(check -> new DispatchProblem.Start(initial(), check.limits()));
    }

    /** The initial state under a dispatch, if the rules tolerate the violations that stand in it. */
    Optional<State> tolerated(PowerFlow flow) {
        return (staying.ranking().tolerateStanding() || staying.operation().startsAsItStands())
                        && flow.solve(initial()) instanceof State state
                ? Optional.of(state)
                : Optional.empty();
    }
}
