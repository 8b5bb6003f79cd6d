package gridstep.embedded;

import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.DispatchProgram;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.topology.Appraiser;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import java.util.Optional;

/**
 * Finds the cheapest target that can be reached with no violation. A target's plain cost bounds it from below, so the search
 * of {@code top} runs again, and each target that it would take is appraised for what reaching it adds.
 */
public final class EmbeddedOptimiser {
    private static final String STAGE = "Searching for a target that can be reached safely";

    private EmbeddedOptimiser() {}

    /** @param plain the answer of plain {@code top} */
    public static EmbeddedAnswer solve(EmbeddedProblem problem, TopAnswer plain, Budget budget) {
        try (ReachableTargets targets = new ReachableTargets(problem)) {
            Budget shown = targets.showing(STAGE, budget);
            shown.report(STAGE);
            targets.bound(plain.bound());
            EmbeddedProblem necessary = problem.withoutExtraActions().narrowed();
            Optional<Candidate> ideal = plain.best().filter(Candidate::fits);
            ideal.ifPresent(target -> targets.appraise(necessary, target, Double.POSITIVE_INFINITY, shown));
            if (ideal.isPresent() && targets.cost() <= ideal.get().cost()) {
                return targets.answer();
            }
            targets.bound(startingFloor(problem, budget));
            if (problem.rules().extraActions() >= 2) {
                // Detours multiply the work for each target, so a good answer without them comes first.
                search(necessary, targets, shown.share(0.4));
            }
            targets.bound(search(problem.narrowed(), targets, shown));
            return targets.answer();
        }
    }

    /**
     * The least cost of any dispatch that holds the initial topology inside the initial limits: a bound for every target,
     * and infinite if there is no such dispatch. It is known in DC with one reference bus, where no output depends on the
     * topology.
     */
    public static double startingFloor(EmbeddedProblem problem, Budget budget) {
        TopProblem top = problem.top();
        if (top.model().hasVoltages()
                || top.network().references().length > 1
                || problem.start().isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        DispatchProblem start =
                top.opf().under(top.model()).withLimits(problem.start().get().limits());
        try (DispatchProgram program = DispatchProgram.of(start, top.initial())) {
            return program.solve(Program.INFINITY, budget.quiet()).bound();
        }
    }

    /** Returns a bound on the targets that have not been found. */
    private static double search(EmbeddedProblem problem, ReachableTargets targets, Budget budget) {
        Appraiser appraiser = (target, cutoff, time) -> targets.appraise(problem, target, cutoff, time);
        // The start asks the same of every target, so its prices sharpen the bounds of top.
        TopProblem plain = problem.top();
        TopProblem top = problem.start()
                .filter(start -> !plain.model().hasVoltages())
                .map(start ->
                        plain.with(plain.opf().withStart(new DispatchProblem.Start(plain.initial(), start.limits()))))
                .orElse(plain);
        return TopologyOptimiser.solve(top, appraiser, budget.until(targets::isFinal))
                .bound();
    }
}
