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
import java.util.OptionalInt;
import java.util.function.IntFunction;

/** Transition-embedded optimisation by the paper's own program. */
public final class PaperOptimiser {
    private static final String STAGE = "Solving the transition-embedded program";

    private PaperOptimiser() {}

    /** @param plain the answer of plain {@code top}, whose bound holds for any horizon */
    public static EmbeddedAnswer solve(EmbeddedProblem problem, PaperMethod method, TopAnswer plain, Budget budget) {
        try (ReachableTargets targets = new ReachableTargets(problem)) {
            Budget shown = targets.showing(STAGE, budget);
            targets.raiseBound(plain.bound());
            // The initial topology needs no plan, and is the answer if the solver finds none in the time.
            TopologyOptimiser.solve(problem.top().staying(), shown)
                    .best()
                    .filter(Candidate::fits)
                    .ifPresent(initial -> targets.solveSubproblem(problem, initial, Program.INFINITY, shown));
            if (method == PaperMethod.ALGORITHM1 && problem.rules().extraActions() >= 2) {
                pass(problem.withoutExtraActions(), method, targets, shown.share(0.5));
            }
            targets.raiseBound(pass(problem, method, targets, shown));
            return targets.answer();
        }
    }

    /** Returns a bound on the targets that have not been found: minus infinity unless the longest horizon was solved. */
    private static double pass(EmbeddedProblem problem, PaperMethod method, ReachableTargets targets, Budget budget) {
        int longest = Math.max(1, Trajectory.longest(problem.rules(), problem.mostChanges()));
        Map<Integer, Double> bounds = new HashMap<>();
        IntFunction<OptionalInt> round = horizon -> {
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
