package gridstep.transition.search;

import gridstep.solver.Budget;
import gridstep.transition.CloseThenOpen;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Plans a transition at a fixed dispatch. The search is exact where the time allows; a large move first gets a good plan,
 * which bounds the exact search or replaces it. Searches of one instance share their power flows.
 */
public final class Search {
    /** Up to this many actions, the exact search is quicker than any heuristic. */
    private static final int SMALL_MOVE = 10;

    private static final int WIDEST_WINDOW = 14;

    /** A rough time for one batch of the dynamic program, to tell whether an exact search can finish. */
    private static final double SECONDS_PER_BATCH = 3e-8;

    /** Where the bound prunes well, only this share of the topologies is ever solved. */
    private static final double SHARE_SOLVED = 0.5;

    private final Evaluator evaluator;
    private final TransitionProblem problem;
    private final FlowCache flows;

    public Search(Evaluator evaluator) {
        this.evaluator = evaluator;
        problem = evaluator.transition().problem();
        flows = new FlowCache(evaluator.transition());
    }

    /** The best plan under the problem's own rules. */
    public Proposal best(Budget budget) {
        return evaluator.transition().security().securing(() -> exactOrGood(budget), budget);
    }

    private Proposal exactOrGood(Budget budget) {
        Evaluation good = problem.necessary().length > SMALL_MOVE ? goodPlan(budget) : null;
        Proposal exact = exact(problem.rules(), good == null ? ExactSearch.UNBOUNDED : withRoundingSlack(good), budget);
        if (exact.proven() && (good == null || exact.plan().isPresent())) {
            return exact;
        }
        List<Plan> plans = new ArrayList<>(exact.plan().stream().toList());
        plans.add(good == null ? CloseThenOpen.plan(problem, problem.rules().maxBatchSize()) : good.plan());
        return new Proposal(
                bestOf(plans, problem.rules(), budget.grace(1))
                        .map(Evaluation::plan)
                        .or(exact::plan),
                false);
    }

    /** The best plan under other rules, if an exact search can end in the time. */
    public Proposal exact(Rules rules, Budget budget) {
        return evaluator.transition().security().securing(() -> exact(rules, ExactSearch.UNBOUNDED, budget), budget);
    }

    private Proposal exact(Rules rules, long bound, Budget budget) {
        int actions = problem.necessary().length;
        if (actions == 0) {
            return new Proposal(Optional.of(Plan.EMPTY), true);
        }
        if (actions > SMALL_MOVE && estimatedSeconds(actions, rules) > budget.remainingSeconds()) {
            return Proposal.NOTHING;
        }
        var whole = new ExactSearch.Segment(problem.initial(), problem.target(), ShapeSearch.Context.WHOLE);
        return ExactSearch.run(flows, whole, rules, bound, budget);
    }

    /** The evaluator starts cold, so each of its excesses can round one unit lower than the search's. */
    private static long withRoundingSlack(Evaluation evaluation) {
        long violation = evaluation.score().violation();
        return violation == 0 ? 0 : violation + 2L * evaluation.plan().size();
    }

    private double estimatedSeconds(int actions, Rules rules) {
        double batches = rules.maxBatchSize() == 1 ? actions * Math.pow(2, actions) : Math.pow(3, actions);
        return SHARE_SOLVED * (Math.pow(2, actions) * flows.secondsPerSolve() + batches * SECONDS_PER_BATCH);
    }

    private @Nullable Evaluation goodPlan(Budget budget) {
        Rules loose = problem.rules()
                .withExtraActions(0)
                .withBatchLimits(problem.rules().maxBatchSize(), Rules.NO_LIMIT);
        List<Plan> seeds =
                new ArrayList<>(new Beam(flows).run(budget.share(0.3)).stream().toList());
        seeds.add(CloseThenOpen.plan(problem, Math.min(SMALL_MOVE, loose.maxBatchSize())));
        int actions = problem.necessary().length;
        boolean exactFollows = estimatedSeconds(actions, loose) < budget.remainingSeconds() / 2;
        WindowSearch windows = new WindowSearch(flows, evaluator, loose);
        List<Plan> plans = new ArrayList<>(seeds);
        for (int i = 0; i < seeds.size(); i++) {
            Budget part = budget.share(exactFollows ? 0.2 : 1.0 / (seeds.size() - i));
            bestOf(List.of(seeds.get(i)), loose, part)
                    .map(seed -> windows.improve(seed, exactFollows ? SMALL_MOVE : WIDEST_WINDOW, part))
                    .ifPresent(improved -> plans.add(improved.plan()));
        }
        return bestOf(plans, problem.rules(), budget.grace(0.3)).orElse(null);
    }

    private Optional<Evaluation> bestOf(List<Plan> plans, Rules rules, Budget budget) {
        return plans.stream()
                .flatMap(plan -> evaluator.ifAccepted(plan, rules, budget).stream())
                .reduce((first, second) -> problem.ranking().prefers(second.score(), first.score()) ? second : first);
    }
}
