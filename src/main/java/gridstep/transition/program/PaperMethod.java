package gridstep.transition.program;

import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Proposal;
import gridstep.transition.Rules;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;

/** The paper's two ways to solve its programs. Both take the partial check of the intersection. */
public enum PaperMethod {
    /** One program, with room for the longest plan that the rules allow. */
    DIRECT,
    /** Programs of a growing horizon, first with necessary actions only. Its rule for stopping proves nothing. */
    ALGORITHM1;

    private static final int GROWTH = 2;

    /**
     * Solves the longest horizon at once. Algorithm 1 instead sets T_u to T_l, and adds 2 until the number of batches
     * repeats, or no plan could be longer.
     *
     * @param round solves one horizon, and returns the number of batches of its best plan; empty if it has none
     */
    public void walk(int fewest, int longest, IntFunction<OptionalInt> round, Budget budget) {
        int horizon = this == DIRECT ? longest : Math.min(fewest, longest);
        OptionalInt batches = round.apply(horizon);
        while (horizon < longest && !budget.isSpent()) {
            horizon = Math.min(horizon + GROWTH, longest);
            OptionalInt before = batches;
            batches = round.apply(horizon);
            if (batches.isPresent() && batches.equals(before)) {
                return;
            }
        }
    }

    /** The best plan that this method finds at a fixed dispatch. */
    public Proposal plan(Evaluator evaluator, Solver solver, Budget budget) {
        TransitionProblem problem = evaluator.transition().problem();
        if (problem.necessary().length == 0) {
            return new Proposal(Optional.of(Plan.EMPTY), true);
        }
        PlanPool pool = new PlanPool(evaluator, budget);
        Rules rules = problem.rules();
        if (this == ALGORITHM1 && rules.extraActions() >= 2) {
            boolean proven = pass(evaluator.transition(), rules.withExtraActions(0), pool, solver, budget.share(0.5));
            // Extra actions cost more, so they can only win by a lower violation.
            if (pool.best().filter(best -> best.score().violation() == 0).isPresent()) {
                return pool.proposal(proven);
            }
        }
        return pool.proposal(pass(evaluator.transition(), rules, pool, solver, budget));
    }

    /** Returns whether no plan under these rules is better than the pool's best. */
    private boolean pass(Transition transition, Rules rules, PlanPool pool, Solver solver, Budget budget) {
        TransitionProblem problem = transition.problem();
        RankedSolve solve = new RankedSolve(transition, rules, pool, solver);
        int longest = Trajectory.longest(rules, problem.necessary().length);
        Set<Integer> proven = new HashSet<>();
        IntFunction<OptionalInt> round = horizon -> {
            if (solve.run(horizon, budget)) {
                proven.add(horizon);
            }
            return pool.best().stream()
                    .mapToInt(best -> best.plan().size())
                    .filter(size -> size <= horizon)
                    .findFirst();
        };
        walk(RankedSolve.fewestBatches(problem), longest, round, budget);
        return proven.contains(longest);
    }
}
