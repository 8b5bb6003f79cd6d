package gridstep.embedded;

import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Agents;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.opf.Candidate;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.Batch;
import gridstep.transition.PartialCheck;
import gridstep.transition.RandomMoves;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded embedded problems, small enough to try every plan. */
final class RandomProblems {
    private RandomProblems() {}

    /** A congested mesh in which the cheapest target cannot be reached as it is, with rules drawn at random. */
    static EmbeddedProblem meshed(int seed, Model model, PartialCheck check, int extraActions) throws Rejection {
        Random random = new Random(seed * 7919L);
        while (true) {
            long draw = random.nextLong();
            EmbeddedProblem dc = meshed(new Random(draw), seed, Model.DC, check, extraActions);
            Optional<Candidate> cheapest =
                    TopologyOptimiser.solve(dc.top(), Budget.unlimited()).best();
            if (cheapest.isPresent() && !BruteForce.hasCleanPlan(dc.withoutExtraActions(), cheapest.get())) {
                return meshed(new Random(draw), seed, model, check, extraActions);
            }
        }
    }

    private static EmbeddedProblem meshed(Random random, int seed, Model model, PartialCheck check, int extraActions) {
        Grid grid = RandomGrids.meshed(random, 7, 6);
        int[] switchable = random.ints(0, grid.branches().size())
                .distinct()
                .limit(extraActions > 0 ? 4 : 6)
                .sorted()
                .toArray();
        TransitionProblem staying =
                staying(random, grid, model, switchable, extraActions).withRanking(RandomMoves.plainRanking(check));
        Optional<LimitCheck> start = seed % 7 == 6
                ? Optional.of(staying.normal())
                : Optional.of(staying.emergency()).filter(limits -> seed % 2 == 0);
        return new EmbeddedProblem(top(staying, switchable, extraActions > 0 ? 2 : 3), staying, start);
    }

    /** A feeder whose branches are rated a little above what they carry at the start, so that loops can overload them. */
    static EmbeddedProblem feeder(int seed, PartialCheck check) {
        Random random = new Random(seed * 7919L);
        Grid grid = RandomGrids.feeder(random, 8, 3);
        int[] all = IntStream.range(0, grid.branches().size()).toArray();
        TransitionProblem loose = staying(random, grid, Model.DISTFLOW, all, 0);
        State start = (State) Model.DISTFLOW
                .powerFlow(loose.network(), grid.dispatch(), grid.topology())
                .solve(grid.topology());
        GridBuilder rated = new GridBuilder();
        grid.buses().forEach(rated::bus);
        grid.generators().forEach(rated::generator);
        for (int index : all) {
            Branch line = grid.branch(index);
            double rating = start.loading(index) * grid.baseMva() + random.nextDouble(0.5, 7);
            rated.branch(new Branch(
                    line.from(),
                    line.to(),
                    line.resistance(),
                    line.reactance(),
                    0,
                    rating,
                    0,
                    0,
                    0,
                    0,
                    line.closed(),
                    0,
                    0));
        }
        TransitionProblem staying =
                staying(random, rated.build(), Model.DISTFLOW, all, 0).withRanking(RandomMoves.plainRanking(check));
        return new EmbeddedProblem(top(staying, all, 4), staying, Optional.empty());
    }

    static EmbeddedProblem withRules(EmbeddedProblem problem, Rules rules) {
        return new EmbeddedProblem(problem.top(), problem.staying().withRules(rules), problem.start());
    }

    static EmbeddedProblem secured(EmbeddedProblem problem) {
        TopProblem top = problem.top();
        SecurityCriterion security = new SecurityCriterion(
                top.network(), top.initial(), problem.staying().emergency().limits());
        return new EmbeddedProblem(
                Model.named(top.model().toString())
                        .top(
                                top.network(),
                                top.choices(),
                                top.limits(),
                                top.dispatch(),
                                Optional.of(security),
                                top.solver()),
                problem.staying(),
                problem.start());
    }

    private static TransitionProblem staying(
            Random random, Grid grid, Model model, int[] switchable, int extraActions) {
        return RandomMoves.plain(random, grid, model, 0)
                .withRules(new Rules(
                        Set.copyOf(Batch.of(switchable).branches()),
                        random.nextBoolean() ? Agents.byArea(grid) : Agents.NONE,
                        extraActions,
                        random.nextInt(3) == 0 ? random.nextInt(1, 3) : 10,
                        random.nextInt(4) == 0 ? 2 : Rules.NO_LIMIT,
                        Double.POSITIVE_INFINITY));
    }

    private static TopProblem top(TransitionProblem staying, int[] switchable, int maxChanges) {
        return Model.named(staying.model().toString())
                .top(
                        staying.network(),
                        new TopProblem.Choices(staying.initial(), switchable, maxChanges, 0),
                        staying.normal().limits(),
                        staying.dispatch(),
                        Optional.empty(),
                        Solver.HIGHS);
    }
}
