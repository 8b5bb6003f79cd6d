package gridstep.embedded;

import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.program.PaperMethod;
import gridstep.transition.program.Trajectory;
import java.util.HashMap;
import java.util.Map;

/** Transition-embedded optimisation by the paper's own program. */
public final class PaperOptimiser {
    private static final String STAGE = "Solving the transition-embedded program";

    private final ReachableTargets targets;
    private final PaperMethod method;

    private PaperOptimiser(ReachableTargets targets, PaperMethod method) {
        this.targets = targets;
        this.method = method;
    }

    /** @param plain the answer of plain {@code top}, whose bound holds for any horizon */
    public static EmbeddedAnswer solve(EmbeddedProblem problem, PaperMethod method, TopAnswer plain, Budget budget) {
        try (ReachableTargets targets = new ReachableTargets(problem)) {
            PaperOptimiser optimiser = new PaperOptimiser(targets, method);
            Budget shown = targets.showing(STAGE, budget);
            targets.bound(plain.bound());
            optimiser.stay(problem, shown);
            if (method == PaperMethod.ALGORITHM1 && problem.rules().extraActions() >= 2) {
                optimiser.pass(problem.withoutExtraActions(), shown.share(0.5));
            }
            targets.bound(optimiser.pass(problem, shown));
            return targets.answer();
        }
    }

    /** Staying put is the one answer that needs no plan, and what is left if the solver finds nothing in the time. */
    private void stay(EmbeddedProblem problem, Budget budget) {
        TopologyOptimiser.solve(problem.top().staying(), budget)
                .best()
                .filter(Candidate::fits)
                .ifPresent(initial -> targets.appraise(problem, initial, Program.INFINITY, budget));
    }

    /** Returns a bound on the targets that have not been found: minus infinity unless the longest horizon was solved. */
    private double pass(EmbeddedProblem problem, Budget budget) {
        int longest = Math.max(1, Trajectory.longest(problem.rules(), problem.mostChanges()));
        Map<Integer, Double> bounds = new HashMap<>();
        PaperMethod.Round round = horizon -> {
            if (!targets.isFinal()) {
                bounds.put(horizon, new EmbeddedProgram(problem, targets, horizon).solve(budget));
            }
            return targets.best().stream().mapToInt(best -> best.plan().size()).findFirst();
        };
        // A feeder closes before it opens. Elsewhere the target is not known, so one batch may do.
        method.walk(problem.top().rule().allowsLoops() ? 1 : 2, longest, round, budget);
        return EmbeddedProgram.relaxes(problem) ? bounds.getOrDefault(longest, -Program.INFINITY) : -Program.INFINITY;
    }
}
