package gridstep.transition.program;

import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Ranking;
import gridstep.transition.Rules;
import gridstep.transition.Score;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Lexicographic minimisation for one horizon: one solve for each rank, since weights that order the ranks in one sum would
 * put the last below the solver's tolerance. A plan that is worse on the power flows than in the program is excluded by a
 * no-good cut, and the solve is repeated.
 */
final class RankedSolve {
    /** The most no-good cuts for one rank. A relaxation that is still loose by then would have to enumerate the plans. */
    private static final int MAX_PROPOSALS = 6;

    private final Transition transition;
    private final Ranking ranking;
    private final PlanPool pool;
    private final Solver solver;
    private final Rules rules;
    private final double necessaryCost;
    private double violationBefore = Program.INFINITY;

    RankedSolve(Transition transition, Rules rules, PlanPool pool, Solver solver) {
        this.transition = transition;
        this.rules = rules;
        this.pool = pool;
        this.solver = solver;
        ranking = transition.problem().ranking();
        necessaryCost = Arrays.stream(transition.problem().necessary())
                .mapToDouble(ranking.weights()::switchingCost)
                .sum();
    }

    /** The paper's T_l, raised to what the largest batch allows: no plan has fewer batches. */
    static int fewestBatches(TransitionProblem problem) {
        Rules rules = problem.rules();
        int turns = Arrays.stream(problem.necessary())
                .boxed()
                .collect(Collectors.groupingBy(rules.agents()::owner, Collectors.counting()))
                .values()
                .stream()
                .mapToInt(actions -> (int) ((actions - 1) / rules.maxBatchSize() + 1))
                .sum();
        boolean connected = problem.network().isConnected(problem.initial().intersection(problem.target()));
        return Math.max(turns, connected ? 1 : 2);
    }

    /** Offers its plans to the pool. Returns whether no plan within the horizon is better than the pool's best. */
    boolean run(int horizon, Budget budget) {
        boolean proven = true;
        for (Rank rank : Rank.values()) {
            Budget time = rank == Rank.SHAPE && expectsMore(horizon) ? budget.share(0.5) : budget;
            proven &= isLeast(rank, horizon) || minimise(rank, horizon, false, time);
            if (!tiesWithin(horizon)) {
                return proven;
            }
        }
        violationBefore = value(Rank.VIOLATION);
        return proven && shorten(horizon, budget);
    }

    /** While longer horizons keep lowering the violation, a lesser rank must leave time for the next one. */
    private boolean expectsMore(int horizon) {
        return horizon < Trajectory.longest(rules, transition.problem().necessary().length)
                && value(Rank.VIOLATION) < violationBefore;
    }

    /** H_n: looks for a plan that ties with the best in every rank, and has fewer batches. */
    private boolean shorten(int horizon, Budget budget) {
        int shorter = batches(horizon) - 1;
        while (shorter >= fewestBatches(transition.problem())) {
            boolean proven = minimise(Rank.SHAPE, shorter, true, budget);
            if (batches(horizon) > shorter) {
                return proven;
            }
            shorter = batches(horizon) - 1;
        }
        return true;
    }

    /** @param forTies whether a plan is wanted that only equals the best */
    private boolean minimise(Rank rank, int horizon, boolean forTies, Budget budget) {
        Optional<Score> best = pool.best().map(Evaluation::score);
        // Once the earlier ranks are settled with no extra action, no later one can use any.
        Rules usable = rank == Rank.SHAPE && isLeast(Rank.SWITCHING_COST, horizon) ? rules.withExtraActions(0) : rules;
        int batches = Math.min(
                horizon, Trajectory.longest(usable, transition.problem().necessary().length));
        TransitionProgram formulation = new TransitionProgram(transition, usable, batches, ceiling(Rank.VIOLATION));
        if (!formulation.addStates(budget)) {
            return false;
        }
        Trajectory trajectory = formulation.trajectory();
        Budget shown = budget.reportingTo(
                advance -> budget.report(rank.stage(), value(rank), Math.min(value(rank), advance.bound())));
        try (Session session = solver.open(formulation.minimising(rank, best))) {
            Map<Linear, Double> start =
                    pool.best().map(known -> trajectory.valuesAt(known.plan())).orElse(Map.of());
            for (int proposals = 0; proposals < MAX_PROPOSALS; proposals++) {
                Solution solution = session.solve(
                        MipOptions.DEFAULT.withCutoff(ceiling(rank)).withStart(start), shown);
                if (!solution.hasValues()) {
                    return solution.isProven();
                }
                Plan plan = trajectory.plan(solution);
                pool.offer(plan, budget);
                if (forTies
                        ? tiesWithin(horizon) && batches(Rules.NO_LIMIT) <= horizon
                        : rank.isMet(value(rank), solution.bound())) {
                    return true;
                }
                if (budget.isSpent()) {
                    return false;
                }
                trajectory.exclude(plan);
                start = Map.of();
            }
        }
        return false;
    }

    /** Whether the best plan meets a rank's trivial lower bound. */
    private boolean isLeast(Rank rank, int horizon) {
        return value(rank) <= (rank == Rank.SWITCHING_COST ? necessaryCost + Ranking.COST_TIE : 0)
                && (rank != Rank.VIOLATION || tiesWithin(horizon));
    }

    /** Whether some plan within the horizon has as low a violation as the best of all. */
    private boolean tiesWithin(int horizon) {
        return pool.best(horizon)
                .filter(own -> Rank.VIOLATION.of(own.score(), ranking) <= value(Rank.VIOLATION))
                .isPresent();
    }

    private int batches(int horizon) {
        return pool.best(horizon).map(best -> best.plan().size()).orElse(0);
    }

    private double ceiling(Rank rank) {
        return rank.ceiling(value(rank));
    }

    /** Of the best plan; infinite while there is none. */
    private double value(Rank rank) {
        return pool.best().map(best -> rank.of(best.score(), ranking)).orElse(Program.INFINITY);
    }
}
