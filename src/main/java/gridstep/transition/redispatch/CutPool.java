package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.Controls;
import gridstep.opf.LinearisedLimit;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.transition.PartialCheck;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the dispatch programs of one transition share: its controls, every cut found so far, and a count of the work. */
final class CutPool {
    final Transition transition;
    final Solver solver;
    final Controls controls;
    final Linearisation linearisation;
    /** Whether schedules come from {@link StagewiseSchedule}, and so prove nothing. */
    final boolean stagewise;

    private final Map<Key, List<Cut>> cuts = new HashMap<>();
    private long work;

    /** A cut is valid in every program that holds the same topology to the same limits. */
    record Key(Topology topology, LimitCheck limits) {}

    record Cut(Violation.Side side, LinearisedLimit limit) {}

    CutPool(Transition transition, Solver solver) {
        this.transition = transition;
        this.solver = solver;
        TransitionProblem problem = transition.problem();
        controls = new Controls(
                problem.network(), problem.model(), problem.normal().limits(), problem.dispatch());
        linearisation = Linearisation.of(problem.model());
        stagewise = StagewiseSchedule.suits(problem);
    }

    /** The dispatches of consecutive stages, by the method that suits the grid. */
    Optional<Schedule> schedule(List<Stage> stages, Budget budget) {
        Optional<Schedule> quick = stagewise ? new StagewiseSchedule(this, budget).solve(stages) : Optional.empty();
        return quick.isPresent() || (stagewise && budget.isSpent())
                ? quick
                : new ScheduleProgram(this, stages).solve(budget);
    }

    /** The topologies whose excesses add up in a stage's violation: its ends, and the outages between batches. */
    List<Key> heldInFull(Stage stage) {
        return Stream.concat(
                        stage.ends().stream().map(end -> new Key(end, transition.normal())),
                        stage.ends().stream()
                                .flatMap(end -> transition.security().afterWatched(end).stream())
                                .map(lost -> new Key(lost, transition.problem().emergency())))
                .toList();
    }

    /** The partial executions, of which the worst counts. */
    List<Key> partials(Stage stage) {
        boolean all = transition.problem().ranking().partialCheck() == PartialCheck.ALL;
        return (all || stage.batch().size() == 0 ? stage.partialExecutions() : List.of(stage.intersection()))
                .stream()
                        .map(partial -> new Key(partial, transition.emergency()))
                        .toList();
    }

    PowerFlow flow(double[] at) {
        return transition.flow().under(controls.dispatch(at));
    }

    LinearisedLimit linearised(ViolatedLimit violated, double[] at) {
        return violated.linearised(controls, at, linearisation.margin());
    }

    List<Cut> known(Key key) {
        List<Cut> known = cuts.getOrDefault(key, List.of());
        return known.subList(Math.max(0, known.size() - linearisation.reusedCuts()), known.size());
    }

    void add(Key key, List<Cut> found) {
        cuts.computeIfAbsent(key, any -> new ArrayList<>()).addAll(found);
    }

    void count(long units) {
        work += units;
    }

    void countFlows(long flows) {
        count(flows * transition.problem().network().grid().branches().size() / linearisation.branchesEachWork());
    }

    /** Deterministic time: roughly the microseconds spent on programs and flows, and the same on every machine. */
    long work() {
        return work;
    }
}
