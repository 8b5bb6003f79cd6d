package gridstep.topology.diagnosis;

import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Enforcement;
import gridstep.formulation.NetworkFormulation;
import gridstep.formulation.Statuses;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.opf.DispatchFormulation;
import gridstep.opf.DispatchProblem;
import gridstep.opf.DispatchProgram;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.topology.TopProblem;
import gridstep.topology.milp.TopProgram;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** The limits that would have to give, and by how much, for some topology to fit. */
final class FeasibilityRelaxation {
    private static final double SEARCH_SECONDS = 3;
    private static final Limits.Range SETPOINTS = new Limits.Range(0.7, 1.3);

    private final TopProblem problem;

    private final Grid grid;

    private record Easing(Topology topology, double excess, List<String> limits) {}

    FeasibilityRelaxation(TopProblem problem) {
        this.problem = problem;
        grid = problem.network().grid();
    }

    /** A sentence on the least excess of the initial topology, or of a better one that the solver finds in a few seconds. */
    Optional<String> describe(Budget budget) {
        Budget time = budget.atLeast(1).atMost(2 * SEARCH_SECONDS);
        Optional<Easing> best = problem.admits(problem.initial()) ? ease(problem.initial(), time) : Optional.empty();
        if (TopProgram.isWorthWriting(problem)
                && problem.choices().maxChanges() > 0
                && problem.security().isEmpty()
                && !budget.isSpent()) {
            double excess = best.map(Easing::excess).orElse(Program.INFINITY);
            Optional<Easing> other = nearest(excess, time.share(0.5)).flatMap(topology -> ease(topology, time));
            best = other.filter(easing -> easing.excess() < excess).isPresent() ? other : best;
        }
        return best.filter(easing -> !easing.limits().isEmpty())
                .map(easing -> "The nearest topology found " + changes(easing.topology())
                        + ", and these limits would have to give: " + Words.list(easing.limits()) + ".");
    }

    private Optional<Topology> nearest(double toBeat, Budget budget) {
        Program program = new Program();
        Statuses statuses = problem.addTarget(program, problem.choices().switchable());
        Enforcement soft = new Enforcement(problem.limits(), Math.max(toBeat, LimitCheck.RESOLUTION));
        NetworkFormulation state = DispatchFormulation.add(program, withFreeSetpoints(), statuses, soft)
                .state();
        // A change that gains nothing would only muddle the message.
        program.minimise(state.excess().plus(10 * LimitCheck.RESOLUTION, statuses.changesFrom(problem.initial())));
        Solution solution =
                problem.solver().solve(program, MipOptions.DEFAULT.withGap(1e-3).withCutoff(toBeat), budget.quiet());
        return solution.hasValues() ? Optional.of(statuses.topology(solution)) : Optional.empty();
    }

    private Optional<Easing> ease(Topology topology, Budget budget) {
        try (DispatchProgram soft =
                new DispatchProgram(withFreeSetpoints(), problem.limits(), topology, new int[0], 0)) {
            Solution solution = soft.select(topology).leastExcess(budget);
            if (!solution.hasValues()) {
                return Optional.empty();
            }
            Map<Linear, DoubleFunction<String>> slacks = new LinkedHashMap<>();
            soft.formulation().state().slacks().forEach(slack -> slacks.put(slack.amount(), by -> words(slack, by)));
            soft.outages().slacks().forEach((contingency, slack) -> slacks.put(slack, by -> words(contingency, by)));
            List<String> limits = slacks.entrySet().stream()
                    .filter(slack -> solution.value(slack.getKey()) > LimitCheck.RESOLUTION / 10)
                    .sorted(Comparator.comparingDouble(slack -> -solution.value(slack.getKey())))
                    .map(slack -> slack.getValue().apply(solution.value(slack.getKey())))
                    .toList();
            return Optional.of(new Easing(topology, solution.objective(), limits));
        }
    }

    /** Setpoints may pass their limits too. */
    private DispatchProblem withFreeSetpoints() {
        return problem.opf().withLimits(Limits.normal(grid, new Limits.Settings(1, 0, 1, SETPOINTS)));
    }

    private String words(SecurityCriterion.Contingency contingency, double by) {
        return "the emergency limit of " + grid.branchName(contingency.branch()) + " by "
                + Words.number(by * grid.baseMva()) + " MW after the loss of " + grid.branchName(contingency.outage());
    }

    private String words(NetworkFormulation.Slack slack, double by) {
        int element = slack.element();
        return switch (slack.kind()) {
            case LOADING ->
                "the rating of " + grid.branchName(element) + " by " + Words.number(by * grid.baseMva())
                        + (problem.model().hasVoltages() ? " MVA" : " MW");
            case ANGLE ->
                "the angle limit of " + grid.branchName(element) + " by " + Words.number(Math.toDegrees(by)) + "°";
            case VOLTAGE ->
                "the voltage range of " + grid.busName(element) + ", "
                        + Words.perUnit(problem.limits().minVoltage(element)) + " to "
                        + Words.perUnit(problem.limits().maxVoltage(element)) + " pu, by " + Words.number(by) + " pu";
        };
    }

    private String changes(Topology topology) {
        int[] changes = problem.initial().changesTo(topology);
        return changes.length == 0 ? "is the initial one" : "switches " + Words.list(changes, grid::branchName);
    }
}
