package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.Controls;
import gridstep.opf.LinearisedLimit;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Solver;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the dispatch programs of one transition share: its controls, every cut found so far, and a count of the work. */
final class CutPool {
    final Transition transition;
    final Solver solver;
    final Controls controls;
    final Linearisation linearisation;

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

    /** Deterministic time: roughly the microseconds spent on programs and flows, and the same on every machine. */
    long work() {
        return work;
    }
}
