package gridstep.embedded;

import gridstep.opf.Candidate;
import gridstep.opf.DispatchProgram;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.topology.Subproblem;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import java.util.Optional;

/**
 * Finds the cheapest target that can be reached with no violation. A target's plain cost bounds it from below, so the search
 * of {@code top} runs again, with the dispatch and the plan as the subproblem of each new incumbent.
 */
public final class EmbeddedOptimiser {
    private static final String STAGE = "Searching for a target that can be reached safely";

    private EmbeddedOptimiser() {}

    /** @param plain the answer of plain {@code top} */
    public static EmbeddedAnswer solve(EmbeddedProblem problem, TopAnswer plain, Budget budget) {
        try (ReachableTargets targets = new ReachableTargets(problem)) {
            Budget shown = targets.showing(STAGE, budget);
            shown.report(STAGE);
            targets.raiseBound(plain.bound());
            EmbeddedProblem necessary = problem.withoutExtraActions().narrowed();
            Optional<Candidate> ideal = plain.best().filter(Candidate::fits);
            ideal.ifPresent(target -> targets.solveSubproblem(necessary, target, Double.POSITIVE_INFINITY, shown));
            if (ideal.isPresent() && targets.cost() <= ideal.get().cost()) {
                return targets.answer();
            }
            targets.raiseBound(initialCostBound(problem, budget));
            if (problem.rules().extraActions() >= 2) {
                // Detours multiply the work for each target, so a good answer without them comes first.
                search(necessary, targets, shown.share(0.4));
            }
            targets.raiseBound(search(problem.narrowed(), targets, shown));
            return targets.answer();
        }
    }

    /**
     * The least cost of any dispatch that holds the initial topology inside the initial limits: a bound for every target,
     * and infinite if there is no such dispatch. It is known in DC with one reference bus, where no output depends on the
     * topology.
     */
    public static double initialCostBound(EmbeddedProblem problem, Budget budget) {
        TopProblem top = problem.top();
        return problem.linearStart()
                .filter(any -> top.network().references().length == 1)
                .map(start -> top.opf().under(top.model()).withLimits(start.limits()))
                .map(opf -> DispatchProgram.lowerBound(opf, problem.initial(), Program.INFINITY, budget.quiet()))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** Returns a bound on the targets that have not been found. */
    private static double search(EmbeddedProblem problem, ReachableTargets targets, Budget budget) {
        Subproblem subproblem = (target, cutoff, time) -> targets.solveSubproblem(problem, target, cutoff, time);
        // The initial limits are the same for every target, so their multipliers tighten the Lagrangian bounds.
        TopProblem plain = problem.top();
        TopProblem top = problem.linearStart()
                .map(plain.opf()::withStart)
                .map(plain::with)
                .orElse(plain);
        return TopologyOptimiser.solve(top, subproblem, budget.until(targets::isFinal))
                .bound();
    }
}
