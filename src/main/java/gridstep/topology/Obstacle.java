package gridstep.topology;

import gridstep.flow.LimitCheck;
import gridstep.flow.Model;
import gridstep.formulation.Enforcement;
import gridstep.formulation.NetworkState;
import gridstep.formulation.Statuses;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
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
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Says what stands in the way where there is no target: too little generation, or the limits that would have to give. */
public final class Obstacle {
    private static final double SEARCH_SECONDS = 3;

    private final TopProblem problem;
    private final Network network;
    private final Grid grid;

    private Obstacle(TopProblem problem) {
        this.problem = problem;
        network = problem.network();
        grid = network.grid();
    }

    /** In whole sentences. */
    public static String describe(TopProblem problem, Budget budget) {
        Obstacle obstacle = new Obstacle(problem);
        return obstacle.beforeSolving().orElseGet(() -> obstacle.limits(budget));
    }

    /** What can be told from sums and counts alone. */
    static Optional<String> evident(TopProblem problem) {
        return new Obstacle(problem).beforeSolving();
    }

    private Optional<String> beforeSolving() {
        return problem.model() == Model.DISTFLOW
                ? service().or(this::loops)
                : service().or(this::generation);
    }

    private Optional<String> service() {
        TopProblem.Choices choices = problem.choices();
        long closable = Arrays.stream(choices.switchable())
                .filter(problem.initial()::isOpen)
                .count();
        long most = problem.model() == Model.DISTFLOW
                ? network.buses().length - network.references().length
                : problem.inService(problem.initial()) + Math.min(closable, choices.maxChanges());
        return when(
                most < choices.minInService(),
                "minInService is " + choices.minInService() + ", but at most " + most + " branches can be closed.");
    }

    private Optional<String> loops() {
        int loops = problem.loops();
        Topology barest = problem.initial()
                .intersection(Topology.withOpen(problem.choices().switchable()));
        int joined = grid.buses().size()
                - network.references().length
                + 1
                - network.islands(barest).count();
        String start = "No radial topology can be reached: ";
        return when(
                        loops > problem.choices().maxChanges(),
                        start + "the initial one has " + Words.count(loops, "loop", "loops") + ", and only "
                                + Words.count(problem.choices().maxChanges(), "branch", "branches") + " may change.")
                .or(() -> when(
                        problem.inService(barest) > joined, start + "branches that are not switchable form a loop."));
    }

    private Optional<String> generation() {
        for (int index : network.generators()) {
            Generator generator = grid.generator(index);
            if (generator.minMw() > generator.maxMw()) {
                return Optional.of("The minimum of " + grid.generatorName(index) + ", " + mw(generator.minMw())
                        + ", is above its maximum, " + mw(generator.maxMw()) + ".");
            }
        }
        boolean lossless = problem.model() == Model.DC;
        double load = Arrays.stream(network.activeDemand()).sum() * grid.baseMva()
                + Arrays.stream(network.buses())
                        .mapToDouble(bus -> lossless ? grid.bus(bus).shuntMw() : 0)
                        .sum();
        double most = total(Generator::maxMw);
        double least = total(Generator::minMw);
        double noise = LimitCheck.RESOLUTION;
        return when(
                        most < load - noise,
                        "There is too little generation: the generators give at most " + mw(most) + " for a load of "
                                + mw(load) + ", which is " + mw(load - most) + " short.")
                .or(() -> when(
                        lossless && least > load + noise,
                        "There is too much generation: the generators give at least " + mw(least) + " for a load of "
                                + mw(load) + ", which is " + mw(least - load) + " over."));
    }

    /** The least excess of the initial topology, and then of any that the solver finds in a few seconds. */
    private String limits(Budget budget) {
        Budget time = budget.grace(
                budget.isCancelled() ? 0.5 : Math.max(1, Math.min(SEARCH_SECONDS, budget.remainingSeconds())));
        Optional<Relief> best = problem.admits(problem.initial()) ? relief(problem.initial(), time) : Optional.empty();
        if (problem.choices().maxChanges() > 0 && problem.security().isEmpty()) {
            double excess = best.map(Relief::excess).orElse(Program.INFINITY);
            Optional<Relief> other = nearest(excess, time.share(0.7)).flatMap(topology -> relief(topology, time));
            best = other.filter(relief -> relief.excess() < excess).isPresent() ? other : best;
        }
        String start = "No topology has a dispatch that fits the limits.";
        return best.filter(relief -> !relief.limits().isEmpty())
                .map(relief -> start + " The nearest found " + changes(relief.topology())
                        + ", and these limits would have to give: " + Words.list(relief.limits()) + ".")
                .orElse(start
                        + (problem.model().hasVoltages()
                                ? " No easing of the branch and voltage limits was found that helps: check that the"
                                        + " generators' active and reactive limits leave room for the losses."
                                : ""));
    }

    private record Relief(Topology topology, double excess, List<String> limits) {}

    private record Overshoot(Linear amount, DoubleFunction<String> words) {}

    private Optional<Topology> nearest(double toBeat, Budget budget) {
        Program program = new Program();
        Statuses statuses = problem.addTarget(program, problem.choices().switchable());
        Enforcement soft = new Enforcement(problem.limits(), Math.max(toBeat, LimitCheck.RESOLUTION));
        NetworkState state = NetworkState.add(problem.model(), statuses, problem.addGeneration(program), soft);
        // A change that gains nothing would only muddle the message.
        program.minimise(state.excess().plus(10 * LimitCheck.RESOLUTION, statuses.changesFrom(problem.initial())));
        Solution solution =
                problem.solver().solve(program, Effort.DEFAULT.withGap(1e-3).withCutoff(toBeat), budget.quiet());
        return solution.hasValues() ? Optional.of(statuses.topology(solution)) : Optional.empty();
    }

    private Optional<Relief> relief(Topology topology, Budget budget) {
        Program program = new Program();
        NetworkState state = NetworkState.add(
                problem.model(),
                Statuses.fixed(program, network, topology),
                problem.addGeneration(program),
                Enforcement.soft(problem.limits()));
        List<Overshoot> overshoots = new ArrayList<>();
        state.slacks().forEach(slack -> overshoots.add(new Overshoot(slack.amount(), by -> words(slack, by))));
        Optional<Security.Screen> screen = problem.security().map(security -> security.screen(topology));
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
                    return Optional.of(new Relief(topology, solution.objective(), words(overshoots, solution)));
                }
                broken.forEach(contingency -> overshoots.add(new Overshoot(
                        contingency.soften(program, state).amount(),
                        by -> "the emergency limit of " + grid.branchName(contingency.branch()) + " by "
                                + mw(by * grid.baseMva()) + " after the loss of "
                                + grid.branchName(contingency.outage()))));
            }
        }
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

    private double total(ToDoubleFunction<Generator> limit) {
        return Arrays.stream(network.generators())
                .mapToObj(grid::generator)
                .mapToDouble(limit)
                .sum();
    }

    private static String mw(double value) {
        return Words.number(value) + " MW";
    }

    private static Optional<String> when(boolean holds, String message) {
        return holds ? Optional.of(message) : Optional.empty();
    }
}
