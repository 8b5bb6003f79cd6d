package gridstep.embedded;

import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkFormulation;
import gridstep.formulation.Statuses;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import gridstep.topology.TopProblem;
import gridstep.transition.Batch;
import gridstep.transition.Evaluator;
import gridstep.transition.PartialCheck;
import gridstep.transition.Plan;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.search.Search;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The embedded problem by its definition: every target, and for each in DC one linear program for every plan. */
final class BruteForce {
    private final EmbeddedProblem problem;
    private final TopProblem top;
    private final Rules rules;
    private final Map<Topology, Double> costs = new HashMap<>();

    BruteForce(EmbeddedProblem problem) throws Rejection {
        this.problem = problem;
        top = problem.top();
        rules = problem.rules();
        for (int[] changes : subsets(top.choices().switchable())) {
            Topology target = top.initial().switched(changes);
            if (top.admits(target)) {
                costs.put(
                        target,
                        !problem.top().choosesDispatch()
                                ? losses(target)
                                : cheapest(List.of(top.initial()), changes.length + rules.extraActions(), target));
            }
        }
    }

    /** Infinite if no target can be reached. */
    double cost() {
        return costs.values().stream().mapToDouble(Double::doubleValue).min().orElse(Program.INFINITY);
    }

    int fewestChanges() {
        double tying = cost() * (1 + 1e-6);
        return costs.entrySet().stream()
                .filter(target -> target.getValue() <= tying)
                .mapToInt(target -> top.changes(target.getKey()))
                .min()
                .orElseThrow();
    }

    private double losses(Topology target) throws Rejection {
        Candidate real = VerifiedDispatch.of(top.opf(), target, top.dispatch())
                .orElseThrow()
                .candidate();
        return real.fits() && hasCleanPlan(problem, real) ? real.cost() : Program.INFINITY;
    }

    /** By the transition's own search. */
    static boolean hasCleanPlan(EmbeddedProblem problem, Candidate target) throws Rejection {
        Evaluator evaluator = new Evaluator(Transition.of(problem.transition(target)));
        Optional<Plan> plan = new Search(evaluator).best(Budget.unlimited()).plan();
        return plan.isPresent()
                && evaluator.evaluate(plan.get(), Budget.unlimited()).score().violation() == 0;
    }

    private double cheapest(List<Topology> path, int actions, Topology target) {
        Topology at = path.get(path.size() - 1);
        if (at.equals(target)) {
            return dispatch(path);
        }
        double least = Program.INFINITY;
        for (int[] batch : subsets(top.choices().switchable())) {
            Topology next = at.switched(batch);
            if (Arrays.stream(batch).map(rules.agents()::owner).distinct().count() == 1
                    && batch.length <= rules.maxBatchSize()
                    && path.size() <= rules.maxBatches()
                    && batch.length + next.changesTo(target).length <= actions
                    && top.network().isConnected(at.intersection(next))) {
                List<Topology> longer =
                        Stream.concat(path.stream(), Stream.of(next)).toList();
                least = Math.min(least, cheapest(longer, actions - batch.length, target));
            }
        }
        return least;
    }

    private double dispatch(List<Topology> path) {
        Program program = new Program();
        Generation generation = Generation.variable(program, top.network(), top.model(), top.limits());
        BiFunction<Topology, LimitCheck, NetworkFormulation> hold = (topology, limits) -> Model.DC.formulate(
                Statuses.fixed(program, top.network(), topology), generation, Enforcement.hard(limits.limits()));
        TransitionProblem move = problem.staying();
        Topology target = path.get(path.size() - 1);
        problem.start().ifPresent(limits -> hold.apply(top.initial(), limits));
        hold.apply(target, move.normal());
        for (int batch = 1; batch < path.size(); batch++) {
            hold.apply(path.get(batch), move.normal());
            partials(path.get(batch - 1), path.get(batch)).forEach(partial -> hold.apply(partial, move.emergency()));
        }
        for (int outage : top.security().isPresent() ? top.network().branches() : new int[0]) {
            Topology lost = Topology.withOpen(outage);
            if (top.network().isConnected(top.initial().intersection(lost))) {
                if (!top.network().isConnected(target.intersection(lost))) {
                    return Program.INFINITY;
                }
                hold.apply(target.intersection(lost), move.emergency());
            }
        }
        program.minimise(generation.cost());
        return Solver.HIGHS
                .solve(program, MipOptions.DEFAULT, Budget.unlimited())
                .objective();
    }

    private List<Topology> partials(Topology before, Topology after) {
        if (problem.staying().ranking().partialCheck() == PartialCheck.INTERSECTION) {
            return List.of(before.intersection(after));
        }
        return subsets(before.changesTo(after)).stream()
                .map(before::switched)
                .filter(partial -> !partial.equals(before) && !partial.equals(after))
                .toList();
    }

    private static List<int[]> subsets(int[] branches) {
        return IntStream.range(0, 1 << branches.length)
                .mapToObj(Batch.of(branches)::subset)
                .toList();
    }
}
