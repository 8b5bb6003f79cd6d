package gridstep.transition.redispatch;

import gridstep.flow.State;
import gridstep.flow.Violation;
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

/** What the dispatch programs of one transition share: its controls, every cut found so far, and a tally of the work. */
final class CutPool {
    /** Outside DC a cut is only a tangent, and aims this far inside its limit. */
    private static final double TANGENT_MARGIN = 2e-5;

    /** Only the newest tangents of a topology start the next program: older ones touch far away. */
    private static final int MOST_TANGENTS = 60;

    private final Transition transition;
    private final Solver solver;
    private final Controls controls;
    private final Map<TopologyLimits.Held, List<Cut>> cuts = new HashMap<>();
    private long work;

    record Cut(Violation.Side side, LinearisedLimit limit) {}

    CutPool(Transition transition, Solver solver) {
        this.transition = transition;
        this.solver = solver;
        TransitionProblem problem = transition.problem();
        controls = new Controls(
                problem.network(), problem.model(), problem.normal().limits(), problem.dispatch());
    }

    Transition transition() {
        return transition;
    }

    Solver solver() {
        return solver;
    }

    Controls controls() {
        return controls;
    }

    boolean isExact() {
        return !transition.problem().model().hasVoltages();
    }

    List<Cut> known(TopologyLimits.Held held) {
        List<Cut> known = cuts.getOrDefault(held, List.of());
        return isExact() ? known : known.subList(Math.max(0, known.size() - MOST_TANGENTS), known.size());
    }

    Cut cut(State state, Violation violation, double[] at) {
        return new Cut(violation.side(), linearised(ViolatedLimit.of(violation, state, transition.flow()), at));
    }

    LinearisedLimit linearised(ViolatedLimit violated, double[] at) {
        return violated.linearised(controls, at, isExact() ? 0 : TANGENT_MARGIN);
    }

    Cut remember(TopologyLimits.Held held, Cut cut) {
        cuts.computeIfAbsent(held, key -> new ArrayList<>()).add(cut);
        return cut;
    }

    void count(long units) {
        work += units;
    }

    /** Roughly the microseconds spent on programs and flows. Unlike a clock, it gives the same answer on every machine. */
    long work() {
        return work;
    }
}
