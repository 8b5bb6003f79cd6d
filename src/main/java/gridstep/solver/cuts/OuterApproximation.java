package gridstep.solver.cuts;

import gridstep.solver.Backend;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Outer approximation (Duran and Grossmann) of a mixed-integer conic program. The master, a MILP with tangent planes in
 * place of the cones, chooses the binaries and gives the lower bound. The convex subproblem, with those binaries fixed,
 * gives a feasible point and new tangents.
 */
public final class OuterApproximation {
    /** The share of the time that is reserved for the last subproblem. */
    private static final double FINISHING_SHARE = 0.1;

    private static final double FINISHING_SECONDS = 0.5;
    private static final double BINDING = 1e-7;

    private final Program program;
    private final BackendModel master;
    private final BackendModel subproblem;
    private final Set<Linear> shared;
    private final MipOptions options;
    private final Budget budget;
    private Solution incumbent = Solution.unknown(-Program.INFINITY);
    private double bound = -Program.INFINITY;

    /** @param shared the convex model's tangents that the master has too */
    public OuterApproximation(
            Program program,
            BackendModel master,
            BackendModel subproblem,
            Set<Linear> shared,
            MipOptions options,
            Budget budget) {
        this.program = program;
        this.master = master;
        this.subproblem = subproblem;
        this.shared = shared;
        this.options = options;
        this.budget = budget;
    }

    public Solution solve() {
        Solution root = solveByCuts(Map.of(), budget.share(0.3));
        bound = root.bound();
        budget.report(MipProgress.STAGE, Double.POSITIVE_INFINITY, bound);
        if (!options.start().isEmpty()) {
            Map<Integer, Double> start = new HashMap<>();
            options.start().forEach((variable, value) -> start.put(variable.onlyColumn(), value));
            start.keySet().removeIf(column -> !program.columns().get(column).integer());
            updateIncumbent(solveByCuts(start, budget.share(0.5)));
        }
        Set<Map<Integer, Double>> tried = new HashSet<>();
        boolean exhausted = root.status() == Solution.Status.INFEASIBLE;
        while (!exhausted && !options.isClosed(incumbent.objective(), bound) && !budget.isSpent()) {
            Solution candidate = solveMaster();
            bound = Math.max(bound, candidate.bound());
            exhausted = candidate.status() == Solution.Status.INFEASIBLE;
            if (!candidate.hasValues() || !solveSubproblem(candidate, tried)) {
                break;
            }
        }
        if (incumbent.hasValues()) {
            boolean optimal = exhausted || options.isClosed(incumbent.objective(), bound);
            return Solution.found(optimal, incumbent.objective(), bound, incumbent.values());
        }
        return exhausted ? Solution.infeasible(options.cutoff()) : Solution.unknown(bound);
    }

    private Solution solveMaster() {
        Map<Linear, Double> start = new LinkedHashMap<>();
        if (incumbent.hasValues()) {
            binaries(incumbent).forEach((column, value) -> start.put(Linear.column(column), value));
        }
        MipOptions round =
                options.withGap(options.gap() / 2).withStart(incumbent.hasValues() ? start : options.start());
        // The master's objective is only a lower bound, so the incumbent's is reported.
        return master.run(
                round,
                budget.share(1 - FINISHING_SHARE)
                        .reportingTo(advance -> budget.report(
                                advance.stage(), incumbent.objective(), Math.max(bound, advance.bound()))));
    }

    /**
     * Cuts off the master's solution if it violates a cone, and solves the convex subproblem with its binaries fixed.
     * Returns false if another round would add nothing.
     */
    private boolean solveSubproblem(Solution candidate, Set<Map<Integer, Double>> tried) {
        Map<Integer, Double> binaries = binaries(candidate);
        List<Linear> missing = master.separate(candidate.values());
        master.addCuts(missing);
        if (missing.isEmpty()) {
            updateIncumbent(candidate);
        } else if (tried.add(binaries)) {
            updateIncumbent(solveByCuts(binaries, budget.atLeast(FINISHING_SECONDS)));
        }
        return !missing.isEmpty() && candidate.status() == Solution.Status.OPTIMAL;
    }

    private Solution solveByCuts(Map<Integer, Double> fixed, Budget time) {
        int known = subproblem.tangents().size();
        subproblem.update(fixed);
        Solution solution = subproblem.solveByCuts(Program.INFINITY, time);
        List<Linear> tangents = subproblem.tangents();
        List<Linear> binding = solution.hasValues()
                ? tangents.stream()
                        .filter(tangent -> tangent.at(solution.values()) > -BINDING)
                        .toList()
                : tangents.subList(known, tangents.size());
        master.addCuts(binding.stream().filter(shared::add).toList());
        return solution;
    }

    private void updateIncumbent(Solution solution) {
        if (solution.hasValues()
                && solution.objective() < Math.min(incumbent.objective(), options.cutoff())
                && binaries(solution).entrySet().stream()
                        .allMatch(binary -> Math.abs(solution.values()[binary.getKey()] - binary.getValue())
                                <= 10 * Backend.INTEGER_TOLERANCE)) {
            incumbent = solution;
        }
    }

    private Map<Integer, Double> binaries(Solution solution) {
        Map<Integer, Double> binaries = new LinkedHashMap<>();
        for (int column = 0; column < solution.values().length; column++) {
            if (program.columns().get(column).integer()) {
                binaries.put(column, solution.values()[column] > 0.5 ? 1.0 : 0.0);
            }
        }
        return binaries;
    }
}
