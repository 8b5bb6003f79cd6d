package gridstep.transition;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Agents;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.task.request.Model;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Seeded transition problems for property tests. */
public final class RandomMoves {
    private static final Weights UNIT_WEIGHTS = new Weights(1, 1, 1, 1, 1, 1, List.of(1.0), Map.of());

    private RandomMoves() {}

    /** The paper's ranking, with every weight at 1. */
    public static Ranking plainRanking(PartialCheck check) {
        return new Ranking(check, UNIT_WEIGHTS, false, false, false);
    }

    /** A move of so many changes, with every branch switchable, no extra actions, and the default ranking. */
    public static TransitionProblem plain(Random random, Grid grid, Model model, int changes) {
        Network network = new Network(grid);
        Set<Integer> all = Arrays.stream(network.branches()).boxed().collect(Collectors.toSet());
        return new TransitionProblem(
                network,
                model,
                grid.topology(),
                RandomGrids.near(random, network, grid.topology(), changes),
                grid.dispatch(),
                null,
                new LimitCheck(network, Limits.normal(grid, Limits.Settings.DEFAULT)),
                new LimitCheck(network, Limits.emergency(grid, Limits.Settings.DEFAULT)),
                new Rules(all, Agents.NONE, 0, 10, Rules.NO_LIMIT, Double.POSITIVE_INFINITY),
                plainRanking(PartialCheck.ALL),
                Operation.of(network));
    }

    /** The same move with each rule and option drawn at random, and a few further branches switchable. */
    public static TransitionProblem withOptions(Random random, TransitionProblem problem, int extraActions) {
        Grid grid = problem.network().grid();
        Topology initial = problem.initial();
        Set<Integer> switchable =
                new HashSet<>(Batch.of(initial.changesTo(problem.target())).branches());
        random.ints(2, 0, grid.branches().size()).forEach(switchable::add);
        Rules rules = new Rules(
                switchable,
                random.nextInt(3) == 0 ? Agents.byArea(grid) : Agents.NONE,
                extraActions,
                random.nextInt(3) == 0 ? random.nextInt(1, 3) : 10,
                random.nextInt(4) == 0 ? random.nextInt(1, 4) : Rules.NO_LIMIT,
                random.nextInt(5) == 0 ? Math.toRadians(random.nextDouble(2, 8)) : Double.POSITIVE_INFINITY);
        PartialCheck check = random.nextBoolean() ? PartialCheck.ALL : PartialCheck.INTERSECTION;
        Weights weights = random.nextBoolean() ? UNIT_WEIGHTS : weights(random, switchable);
        return problem.withRules(rules)
                .withRanking(new Ranking(check, weights, random.nextInt(4) == 0, random.nextInt(3) == 0, false));
    }

    /** Whole numbers from 0, so that ties are common. */
    private static Weights weights(Random random, Set<Integer> switchable) {
        Map<Integer, Double> costs = switchable.stream()
                .sorted()
                .collect(Collectors.toMap(branch -> branch, branch -> random.nextInt(1, 4) / 2.0));
        List<Double> durations =
                random.ints(3, 0, 9).mapToObj(duration -> (double) duration).toList();
        return new Weights(
                random.nextInt(4),
                random.nextInt(2),
                random.nextInt(3),
                random.nextInt(3),
                random.nextInt(9),
                random.nextInt(9),
                durations,
                costs);
    }
}
