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
 * One solve of a program with binaries and cones, on a linear solver. A master with tangents proposes binaries and gives
 * the bound. The convex program with those binaries held gives true values, and the tangents that bind there.
 */
public final class OuterApproximation {
    /** The share of the time that is kept for making the master's last proposal true. */
    private static final double FINISHING_SHARE = 0.1;

    private static final double FINISHING_SECONDS = 0.5;
    private static final double BINDING = 1e-7;

    private final Program program;
    private final BackendModel master;
    private final BackendModel convex;
    private final Set<Linear> shared;
    private final MipOptions effort;
    private final Budget budget;
    private Solution best = Solution.unknown(-Program.INFINITY);
    private double bound = -Program.INFINITY;

    /** @param shared the convex model's tangents that the master has too */
    public OuterApproximation(
            Program program,
            BackendModel master,
            BackendModel convex,
            Set<Linear> shared,
            MipOptions effort,
            Budget budget) {
        this.program = program;
        this.master = master;
        this.convex = convex;
        this.shared = shared;
        this.effort = effort;
        this.budget = budget;
    }

    public Solution solve() {
        Solution root = refine(Map.of(), budget.share(0.3));
        bound = root.bound();
        budget.report(MipProgress.STAGE, Double.POSITIVE_INFINITY, bound);
        if (!effort.start().isEmpty()) {
            Map<Integer, Double> start = new HashMap<>();
            effort.start().forEach((variable, value) -> start.put(variable.onlyColumn(), value));
            start.keySet().removeIf(column -> !program.columns.get(column).integer());
            offer(refine(start, budget.share(0.5)));
        }
        Set<Map<Integer, Double>> tried = new HashSet<>();
        boolean exhausted = root.status() == Solution.Status.INFEASIBLE;
        while (!exhausted && !effort.isClosed(best.objective(), bound) && !budget.isSpent()) {
            Solution proposal = propose();
            bound = Math.max(bound, proposal.bound());
            exhausted = proposal.status() == Solution.Status.INFEASIBLE;
            if (!proposal.hasValues() || !follow(proposal, tried)) {
                break;
            }
        }
        if (best.hasValues()) {
            boolean optimal = exhausted || effort.isClosed(best.objective(), bound);
            return Solution.found(optimal, best.objective(), bound, best.values);
        }
        return exhausted ? Solution.infeasible(effort.cutoff()) : Solution.unknown(bound);
    }

    private Solution propose() {
        Map<Linear, Double> start = new LinkedHashMap<>();
        if (best.hasValues()) {
            binaries(best).forEach((column, value) -> start.put(Linear.column(column), value));
        }
        MipOptions round = effort.withGap(effort.gap() / 2).withStart(best.hasValues() ? start : effort.start());
        // The master's own objective is only a bound, so the user is shown the best true one.
        return master.run(
                round,
                budget.share(1 - FINISHING_SHARE)
                        .reportingTo(advance ->
                                budget.report(advance.stage(), best.objective(), Math.max(bound, advance.bound()))));
    }

    /** Makes a proposal true, and cuts it off if it was not. Returns false if another round would bring nothing new. */
    private boolean follow(Solution proposal, Set<Map<Integer, Double>> tried) {
        Map<Integer, Double> binaries = binaries(proposal);
        List<Linear> missing = master.tangentsAgainst(proposal.values);
        master.cut(missing);
        if (missing.isEmpty()) {
            offer(proposal);
        } else if (tried.add(binaries)) {
            offer(refine(binaries, budget.atLeast(FINISHING_SECONDS)));
        }
        return !missing.isEmpty() && proposal.status() == Solution.Status.OPTIMAL;
    }

    private Solution refine(Map<Integer, Double> held, Budget time) {
        int known = convex.tangents().size();
        convex.update(held);
        Solution solution = convex.refine(Program.INFINITY, time);
        List<Linear> tangents = convex.tangents();
        List<Linear> telling = solution.hasValues()
                ? tangents.stream()
                        .filter(tangent -> tangent.at(solution.values) > -BINDING)
                        .toList()
                : tangents.subList(known, tangents.size());
        master.cut(telling.stream().filter(shared::add).toList());
        return solution;
    }

    private void offer(Solution solution) {
        if (solution.hasValues()
                && solution.objective() < Math.min(best.objective(), effort.cutoff())
                && binaries(solution).entrySet().stream()
                        .allMatch(binary -> Math.abs(solution.values[binary.getKey()] - binary.getValue())
                                <= 10 * Backend.INTEGER_TOLERANCE)) {
            best = solution;
        }
    }

    private Map<Integer, Double> binaries(Solution solution) {
        Map<Integer, Double> binaries = new LinkedHashMap<>();
        for (int column = 0; column < solution.values.length; column++) {
            if (program.columns.get(column).integer()) {
                binaries.put(column, solution.values[column] > 0.5 ? 1.0 : 0.0);
            }
        }
        return binaries;
    }
}
