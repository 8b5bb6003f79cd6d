package gridstep.topology.diagnosis;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.solver.Budget;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Says what stands in the way where there is no target: too little generation, or the limits that would have to give. */
public final class InfeasibilityDiagnosis {
    private final TopProblem problem;
    private final Network network;
    private final Grid grid;

    private InfeasibilityDiagnosis(TopProblem problem) {
        this.problem = problem;
        network = problem.network();
        grid = network.grid();
    }

    /** For a problem that is proven to have no target. In whole sentences. */
    public static String describe(TopProblem problem, Budget budget) {
        return evident(problem)
                .orElseGet(() -> "No topology fits the limits. "
                        + nearest(problem, budget)
                                .orElse("Which limits would have to give was not found. Raise timeLimitSeconds if it is"
                                        + " short, and check that the generators' limits leave room for the losses."));
    }

    /** A sentence on the topology that comes nearest to fitting, and the limits that it would need eased. */
    public static Optional<String> nearest(TopProblem problem, Budget budget) {
        return new FeasibilityRelaxation(problem).describe(budget);
    }

    /** What can be told from sums and counts alone. */
    public static Optional<String> evident(TopProblem problem) {
        return new InfeasibilityDiagnosis(problem).beforeSolving();
    }

    private Optional<String> beforeSolving() {
        return service()
                .or(() -> problem.rule().allowsLoops() ? Optional.empty() : loops())
                .or(() -> problem.choosesDispatch() ? generation() : Optional.empty());
    }

    private Optional<String> service() {
        TopProblem.Choices choices = problem.choices();
        long closable = Arrays.stream(choices.switchable())
                .filter(problem.initial()::isOpen)
                .count();
        long most = !problem.rule().allowsLoops()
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
        boolean lossless = !problem.model().hasVoltages();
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
