package gridstep.topology.diagnosis;

import gridstep.flow.Outcome;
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
import gridstep.topology.Presolve;
import gridstep.topology.TopProblem;
import gridstep.topology.milp.TopProgram;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Explains why there is no target. Where {@link Presolve} finds no cause, a feasibility relaxation gives each limit a slack
 * and minimises their sum, which names the limits that would have to give.
 */
public final class InfeasibilityDiagnosis {
    private static final double SEARCH_SECONDS = 3;
    private static final Limits.Range SETPOINTS = new Limits.Range(0.7, 1.3);

    private final TopProblem problem;
    private final Grid grid;

    private record Relaxation(Topology topology, double excess, List<String> limits) {}

    private InfeasibilityDiagnosis(TopProblem problem) {
        this.problem = problem;
        grid = problem.network().grid();
    }

    /** For a problem that is proven to have no target. In whole sentences. */
    public static String describe(TopProblem problem, Budget budget) {
        return Presolve.infeasibility(problem)
                .orElseGet(() -> "No topology fits the limits. "
                        + causes(problem, budget)
                                .orElseGet(() -> budget.isSpent()
                                        ? "The time ran out before the cause was found. Raise timeLimitSeconds."
                                        : withNoLimitToBlame(problem)));
    }

    /** For a problem for which no target was found, and none was ruled out. In whole sentences. */
    public static String describeUndecided(TopProblem problem, Budget budget) {
        boolean late = budget.isMostlySpent();
        return "No topology that fits the limits was found" + (late ? " in the time" : "") + ", though one may exist. "
                + causes(problem, budget)
                        .orElse(
                                late
                                        ? "Raise timeLimitSeconds, or make fewer branches switchable."
                                        : withNoLimitToBlame(problem));
    }

    /** Sentences on a start that has no power flow, and on the topology that comes nearest to fitting. */
    private static Optional<String> causes(TopProblem problem, Budget budget) {
        InfeasibilityDiagnosis diagnosis = new InfeasibilityDiagnosis(problem);
        return Stream.concat(diagnosis.describeStart().stream(), diagnosis.describeNearest(budget).stream())
                .reduce((first, second) -> first + " " + second);
    }

    private static String withNoLimitToBlame(TopProblem problem) {
        List<Integer> splitting =
                problem.security().map(n1 -> n1.splitting(problem.initial())).orElse(List.of());
        if (!splitting.isEmpty()) {
            return "secureTarget lets no outage cut a bus off. With no further switching, the loss of "
                    + Words.list(splitting.stream()
                            .map(problem.network().grid()::branchName)
                            .toList()) + " would.";
        }
        return "No branch or voltage limit was found to be the cause. "
                + (problem.choosesDispatch()
                        ? "Check that in each island the generators and DC links can meet the load and the losses, in MW and in MVAr."
                        : "Check maxChanges, minInService and which branches are switchable.");
    }

    private Optional<String> describeStart() {
        Topology initial = problem.initial();
        Outcome start = problem.model()
                .powerFlow(problem.network(), problem.dispatch(), initial)
                .solve(initial);
        return start instanceof Outcome.NoSolution none
                ? Optional.of("At the given dispatch, the initial topology has no power flow solution: " + none.reason()
                        + ". Check that the loads are in MW, not kW, and the impedances in per unit, not ohms.")
                : Optional.empty();
    }

    /** Of the initial topology, or of a better one that the solver finds in a few seconds. */
    private Optional<String> describeNearest(Budget budget) {
        Budget time = budget.atLeast(1).atMost(2 * SEARCH_SECONDS);
        Optional<Relaxation> best =
                problem.admits(problem.initial()) ? relax(problem.initial(), time) : Optional.empty();
        if (TopProgram.isSmallEnough(problem)
                && problem.maxChanges() > 0
                && problem.security().isEmpty()
                && !budget.isSpent()) {
            double excess = best.map(Relaxation::excess).orElse(Program.INFINITY);
            Optional<Relaxation> other =
                    leastViolating(excess, time.share(0.5)).flatMap(topology -> relax(topology, time));
            best = other.filter(found -> found.excess() < excess).isPresent() ? other : best;
        }
        return best.filter(found -> !found.limits().isEmpty())
                .map(found -> "The nearest topology found " + changes(found.topology())
                        + ", and these limits would have to give: " + Words.list(found.limits()) + ".");
    }

    private Optional<Topology> leastViolating(double toBeat, Budget budget) {
        Program program = new Program();
        Statuses statuses = problem.addTarget(program);
        Enforcement soft = new Enforcement(problem.limits(), Math.max(toBeat, LimitCheck.RESOLUTION));
        NetworkFormulation state = DispatchFormulation.add(program, withFreeSetpoints(), statuses, soft)
                .state();
        // A small cost on each change keeps useless ones out of the message.
        program.minimise(state.excess().plus(10 * LimitCheck.RESOLUTION, statuses.changesFrom(problem.initial())));
        Solution solution =
                problem.solver().solve(program, MipOptions.DEFAULT.withGap(1e-3).withCutoff(toBeat), budget.quiet());
        return solution.hasValues() ? Optional.of(statuses.topology(solution)) : Optional.empty();
    }

    private Optional<Relaxation> relax(Topology topology, Budget budget) {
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
            return Optional.of(new Relaxation(topology, solution.objective(), limits));
        }
    }

    /** Setpoints may violate their limits too. */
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
        return changes.length == 0 ? "needs no further switching" : "switches " + Words.list(changes, grid::branchName);
    }
}
