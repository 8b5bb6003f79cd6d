package gridstep.task.run;

import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Task;
import gridstep.task.request.Model;
import gridstep.task.request.Scenario;
import gridstep.task.request.TopProblems;
import gridstep.topology.BestTarget;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.split.SplitSearch;
import gridstep.topology.supply.TargetSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A job whose target may split buses. A search chooses the splits, and the rest of the job runs on the grid that has their rows. */
final class SplitTask {
    /** Of the time of {@code embedded}, which goes on to search the same targets for a safe way there. */
    private static final double SHARE_IN_EMBEDDED = 0.35;

    /** Beside the best target's splits, {@code embedded} may use so many of the next best. */
    private static final int FURTHER_SPLITS = 2;

    private final Scenario scenario;
    private final SplitSearch search;
    private final TargetSpace space;
    private final boolean restores;

    /** Restoration builds on the topologies that it is given, so it gets them without the couplers' rows. */
    private final IdentityHashMap<Candidate, Candidate> withCouplers = new IdentityHashMap<>();

    SplitTask(Scenario scenario) {
        this.scenario = scenario;
        search = new SplitSearch(scenario.busbars().splittable(scenario.agents(), scenario.required()), Model::inDc);
        space = new TopProblems(scenario).space();
        restores = scenario.request().get(Field.RESTORE);
    }

    Solved run(Budget budget) {
        Task task = scenario.request().task();
        double share = task == Task.TOP ? 1 : task == Task.OTT ? OttTask.SHARE_FOR_TOP : SHARE_IN_EMBEDDED;
        ChosenTarget found = ChosenTarget.search(scenario, this::solve, TopTask.shown(scenario, budget.share(share)));
        Optional<Candidate> best = found.answer().best().map(target -> withCouplers.getOrDefault(target, target));
        List<Split> splits = best.map(search::splitsOf).orElse(List.of());
        if (task == Task.EMBEDDED) {
            Scenario wider = scenario.with(withFurther(splits));
            return new Solved(wider, EmbeddedTask.run(wider, reached -> amongAll(wider, reached, found), budget));
        }
        Scenario split = scenario.with(splits);
        ChosenTarget chosen = new ChosenTarget(
                found.problem().map(problem -> SplitSearch.expanded(problem, splits)),
                found.answer()
                        .withBest(best, found.answer().bound(), found.answer().proven()));
        Answer top = TopTask.result(split, chosen, budget);
        if (!top.status().hasAnswer()) {
            return new Solved(split, top);
        }
        top = top.with(
                TopTask.tradeOff(found.answer(), target -> scenario.busbars().with(search.splitsOf(target))));
        return new Solved(split, task == Task.TOP ? top : new OttTask(split).planFor(top, budget));
    }

    private TopAnswer solve(TopProblem problem, Budget budget) {
        // A part that has switches but may use none stands for one target.
        boolean oneTarget =
                problem.switchable().length == 0 && problem.choices().withSwitches().length > 0;
        int left = space.maxChanges() - space.base().changesTo(problem.initial()).length;
        TopAnswer answer = search.solve(problem, oneTarget ? 0 : left, budget);
        return restores
                ? answer.withBest(answer.best().map(this::withoutCouplers), answer.bound(), answer.proven())
                : answer;
    }

    private Candidate withoutCouplers(Candidate target) {
        int rows = scenario.grid().branches().size();
        Topology lines = Topology.withOpen(Arrays.stream(target.topology().open())
                .filter(branch -> branch < rows)
                .toArray());
        Candidate plain = new Candidate(lines, target.dispatch(), target.cost(), target.excess());
        withCouplers.put(plain, target);
        return plain;
    }

    private List<Split> withFurther(List<Split> best) {
        Set<Integer> buses = new HashSet<>();
        return Stream.concat(best.stream(), Split.withRows(search.promising()).stream())
                .filter(split -> buses.add(split.bus()))
                .limit((long) best.size() + FURTHER_SPLITS)
                .sorted(Comparator.comparingInt(Split::bus))
                .toList();
    }

    /** The safe way was sought for only a few splits, so only what holds with the way ignored holds for all. */
    private TopAnswer amongAll(Scenario wider, TopAnswer reached, ChosenTarget all) {
        if (!search.anyOffered() || all.problem().isEmpty()) {
            return reached;
        }
        double bound = restores ? Double.NEGATIVE_INFINITY : all.answer().bound();
        double gap = all.problem().get().optimalGap();
        boolean proven = reached.best()
                .map(best -> best.cost() - bound <= gap * Math.abs(best.cost()) + BestTarget.tie(0))
                .orElse(all.answer().proven() && all.answer().best().isEmpty());
        if (!proven) {
            wider.notice("A safe way was sought only for the splits that pay most when the way there is ignored.");
        }
        return reached.withBest(
                reached.best(),
                Math.min(bound, reached.best().map(Candidate::cost).orElse(bound)),
                proven);
    }
}
