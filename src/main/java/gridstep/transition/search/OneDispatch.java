package gridstep.transition.search;

import gridstep.formulation.LimitedModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Network;
import gridstep.opf.DispatchProblem;
import gridstep.opf.Objective;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A coordinated plan whose batches all share one dispatch: the start's, the target's, or the one halfway. It serves moves
 * that the coordinating programs cannot pose, and proves nothing.
 */
public final class OneDispatch {
    private static final double[] SHARES = {0.5, 1, 0};
    private static final double NOISE_MW = 1e-6;

    private OneDispatch() {}

    /** The best order at each of the three dispatches that has one. They are planned only as they are asked for. */
    public static Stream<Plan> plans(TransitionProblem problem, Budget budget) {
        return Arrays.stream(SHARES)
                .mapToObj(share -> share == 1
                        ? problem.dispatch()
                        : problem.startingDispatch().toward(problem.dispatch(), share))
                .map(dispatch -> problem.supply().isConstant() ? dispatch : atStart(problem, dispatch))
                .distinct()
                .flatMap(dispatch -> order(problem.withDispatch(null, dispatch), budget).stream()
                        .map(plan -> new Plan(plan.batches().stream()
                                .map(batch -> batch.under(dispatch))
                                .toList())));
    }

    /** The one with the least violation, and then the least movement. */
    public static Proposal best(Evaluator evaluator, Budget budget) {
        TransitionProblem problem = evaluator.transition().problem();
        return new Proposal(
                plans(problem, budget)
                        .flatMap(plan -> evaluator.ifAccepted(plan, problem.rules(), budget.atLeast(1)).stream())
                        .min(Comparator.comparingLong(
                                        (Evaluation each) -> each.score().violation())
                                .thenComparingDouble(each -> each.score().movedMw()))
                        .map(Evaluation::plan),
                false);
    }

    /**
     * The two ends supply different loads, but the generators move before the first batch. So the reference buses and the
     * links make up the start's load, and a unit that will be cut off runs at its minimum or not at all.
     */
    private static Dispatch atStart(TransitionProblem problem, Dispatch dispatch) {
        Network network = problem.supply().at(problem.initial());
        Dispatch first = problem.startingDispatch();
        double[] mw = dispatch.mw();
        for (int index = 0; index < mw.length; index++) {
            Generator unit = network.grid().generator(index);
            if (!problem.supply().isSuppliedAtTarget(unit.bus())
                    && mw[index] != problem.dispatch().mw(index)) {
                mw[index] = network.isRunning(index) ? Math.max(mw[index], unit.minMw()) : first.mw(index);
            }
        }
        Dispatch told = network.grid().redispatched(dispatch, mw);
        DispatchProblem flow = new DispatchProblem(
                network,
                new LimitedModel(problem.model()),
                Objective.cost(),
                problem.normal().limits(),
                told,
                Optional.empty(),
                Optional.empty());
        double[] solved = VerifiedDispatch.of(flow, problem.initial(), told)
                .map(verified -> verified.dispatch().mw())
                .orElse(mw);
        Arrays.setAll(
                solved,
                index -> Math.abs(solved[index] - first.mw(index)) < NOISE_MW ? first.mw(index) : solved[index]);
        return told.withMw(solved);
    }

    private static Optional<Plan> order(TransitionProblem fixed, Budget budget) {
        try {
            return new Search(new Evaluator(Transition.of(fixed)))
                    .best(budget.share(0.5).quiet())
                    .plan();
        } catch (Rejection unsolved) {
            // An end has no power flow solution at this dispatch, but may have at the next.
            return Optional.empty();
        }
    }
}
