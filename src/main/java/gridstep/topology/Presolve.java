package gridstep.topology;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Necessary conditions for a target that need no solver: enough branches, breakable loops, and generation that can meet the
 * load.
 */
public final class Presolve {
    private final TopProblem problem;
    private final Network network;
    private final Grid grid;

    private Presolve(TopProblem problem) {
        this.problem = problem;
        network = problem.network();
        grid = network.grid();
    }

    /** Why there is no target, if sums and counts alone show it. In whole sentences. */
    public static Optional<String> infeasibility(TopProblem problem) {
        Presolve checks = new Presolve(problem);
        return checks.service()
                .or(() -> problem.rule().allowsLoops() ? Optional.empty() : checks.loops())
                .or(() -> problem.choosesDispatch() ? checks.generation() : Optional.empty());
    }

    private Optional<String> service() {
        TopProblem.Choices choices = problem.choices();
        long most = !problem.rule().allowsLoops()
                ? network.buses().length - network.references().length
                : problem.inService(problem.initial()) + Math.min(problem.closable().length, choices.maxChanges());
        return when(
                most < choices.minInService(),
                "minInService is " + choices.minInService() + ", but at most " + most + " branches can be closed.");
    }

    private Optional<String> loops() {
        int loops = problem.loops();
        Topology allOpen = problem.initial().intersection(Topology.withOpen(problem.switchable()));
        int joined = grid.buses().size()
                - network.references().length
                + 1
                - network.islands(allOpen).count();
        String start = "No radial topology can be reached: ";
        return when(
                        loops > problem.maxChanges(),
                        start + "the initial one has " + Words.count(loops, "loop", "loops") + ", and only "
                                + Words.count(problem.maxChanges(), "branch", "branches") + " may change.")
                .or(() -> when(
                        problem.inService(allOpen) > joined, start + "branches that are not switchable form a loop."));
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
