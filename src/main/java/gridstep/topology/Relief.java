package gridstep.topology;

import gridstep.flow.LimitCheck;
import gridstep.flow.Model;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkState;
import gridstep.formulation.Statuses;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.solver.Budget;
import gridstep.solver.Effort;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;

/** The limits that would have to give, and by how much, for some topology to fit. */
final class Relief {
    private static final double SEARCH_SECONDS = 3;
    private static final Limits.Range SETPOINTS = new Limits.Range(0.7, 1.3);

    private final TopProblem problem;
    private final Network network;
    private final Grid grid;

    private record Easing(Topology topology, double excess, List<String> limits) {}

    private record Overshoot(Linear amount, DoubleFunction<String> words) {}

    Relief(TopProblem problem) {
        this.problem = problem;
        network = problem.network();
        grid = network.grid();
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
        NetworkState state = NetworkState.add(problem.model(), statuses, addGeneration(program), soft);
        // A change that gains nothing would only muddle the message.
        program.minimise(state.excess().plus(10 * LimitCheck.RESOLUTION, statuses.changesFrom(problem.initial())));
        Solution solution =
                problem.solver().solve(program, Effort.DEFAULT.withGap(1e-3).withCutoff(toBeat), budget.quiet());
        return solution.hasValues() ? Optional.of(statuses.topology(solution)) : Optional.empty();
    }

    private Optional<Easing> ease(Topology topology, Budget budget) {
        Program program = new Program();
        NetworkState state = NetworkState.add(
                problem.model(),
                Statuses.fixed(program, network, topology),
                addGeneration(program),
                Enforcement.soft(problem.limits()));
        List<Overshoot> overshoots = new ArrayList<>();
        state.slacks().forEach(slack -> overshoots.add(new Overshoot(slack.amount(), by -> words(slack, by))));
        Optional<Security.Screen> screen = problem.security()
                .filter(security -> security.staysConnected(topology))
                .map(security -> security.screen(topology));
        Set<Security.Contingency> known = new HashSet<>();
        try (Session session = Solver.HIGHS.open(program)) {
            while (true) {
                program.minimise(
                        Linear.sum(overshoots.stream().map(Overshoot::amount).toList()));
                Solution solution = session.solve(budget);
                if (!solution.hasValues()) {
                    return Optional.empty();
                }
                List<Security.Contingency> broken = screen.map(
                                outages -> outages.broken(branch -> solution.value(state.activeFrom(branch)), known))
                        .orElse(List.of());
                if (!known.addAll(broken)) {
                    return Optional.of(new Easing(topology, solution.objective(), words(overshoots, solution)));
                }
                broken.forEach(contingency -> overshoots.add(new Overshoot(
                        contingency.soften(program, state).amount(),
                        by -> "the emergency limit of " + grid.branchName(contingency.branch()) + " by "
                                + Words.number(by * grid.baseMva()) + " MW after the loss of "
                                + grid.branchName(contingency.outage()))));
            }
        }
    }

    /** With setpoints that may pass their limits too. */
    private Generation addGeneration(Program program) {
        Limits wide = Limits.normal(grid, new Limits.Settings(1, 0, 1, SETPOINTS));
        return problem.model() == Model.LPAC
                ? Generation.variable(program, network, problem.model(), wide)
                : problem.addGeneration(program);
    }

    private static List<String> words(List<Overshoot> overshoots, Solution solution) {
        return overshoots.stream()
                .filter(overshoot -> solution.value(overshoot.amount()) > LimitCheck.RESOLUTION / 10)
                .sorted(Comparator.comparingDouble(overshoot -> -solution.value(overshoot.amount())))
                .map(overshoot -> overshoot.words().apply(solution.value(overshoot.amount())))
                .toList();
    }

    private String words(NetworkState.Slack slack, double by) {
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
