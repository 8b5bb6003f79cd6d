package gridstep.topology;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Necessary conditions for a target that need no solver: enough branches, room for the voltages, breakable loops, and
 * generation that can meet the load.
 */
public final class Presolve {
    /** A load this many times the generation is more likely in the wrong unit. */
    private static final double WRONG_UNIT = 50;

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
                .or(() -> problem.model().hasVoltages() ? checks.voltages() : Optional.empty())
                .or(() -> problem.rule().allowsLoops() ? Optional.empty() : checks.loops())
                .or(() -> problem.choosesDispatch() ? checks.generation() : Optional.empty());
    }

    private Optional<String> service() {
        TopProblem.Choices choices = problem.choices();
        long most = !problem.rule().allowsLoops()
                ? problem.corridors().mostInService()
                : problem.inService(problem.initial()) + Math.min(problem.closable().length, choices.maxChanges());
        return when(
                most < choices.minInService(),
                "minInService is " + choices.minInService() + ", but at most " + most + " branches can be closed.");
    }

    private Optional<String> voltages() {
        Limits limits = problem.limits();
        int[] closed = Arrays.stream(network.buses())
                .filter(bus ->
                        limits.maxVoltage(bus) <= Math.max(0, limits.minVoltage(bus) - 2 * LimitCheck.RESOLUTION))
                .toArray();
        return when(
                closed.length > 0,
                "The voltage limits leave no room at " + Words.list(closed, grid::busName)
                        + ": Vmax is 0, or below Vmin. Fill them in, or set voltageRange, such as [0.9, 1.1].");
    }

    private Optional<String> loops() {
        int loops = problem.loops();
        return when(
                loops > problem.maxChanges(),
                "No radial topology can be reached: the initial one has " + Words.count(loops, "loop", "loops")
                        + ", and only " + Words.count(problem.maxChanges(), "branch", "branches") + " may change.");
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
                                + mw(load) + ", which is " + mw(load - most) + " short."
                                + (load > WRONG_UNIT * most && most > 0
                                        ? " Check that the loads are in MW, not kW."
                                        : ""))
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
