package gridstep.embedded;

import gridstep.flow.LimitCheck;
import gridstep.flow.Model;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.topology.Candidate;
import gridstep.transition.TransitionProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds conditions against the real power flows of one dispatch, as the evaluator would. */
final class Inspection {
    private final EmbeddedProblem problem;
    private final Candidate target;
    private final PowerFlow flow;
    private final LimitCheck normal;
    private final LimitCheck emergency;
    private final Map<Condition, Double> overshoots = new HashMap<>();

    /** @param flow at the target's dispatch */
    Inspection(EmbeddedProblem problem, Candidate target, PowerFlow flow) {
        this.problem = problem;
        this.target = target;
        this.flow = flow;
        TransitionProblem move = problem.staying();
        if (move.ranking().tolerateStanding() && flow.solve(problem.initial()) instanceof State start) {
            // The target is inside its limits, so it widens none.
            normal = move.normal().tolerating(start);
            emergency = move.emergency().tolerating(start);
        } else {
            normal = move.normal();
            emergency = move.emergency();
        }
    }

    Candidate target() {
        return target;
    }

    boolean holds(Condition condition) {
        return overshoot(condition) == 0;
    }

    /** The sum over the limits that are broken; infinite if the topology has no power flow solution. */
    double overshoot(Condition condition) {
        return overshoots.computeIfAbsent(condition, this::measure);
    }

    /** The power flow that judges a condition. Under {@code ac}, the outputs are those of the model that chooses them. */
    PowerFlow flow(Condition condition) {
        Model choosing = problem.top().model();
        return condition.kind() == Condition.Kind.OUTPUTS
                        && choosing != problem.staying().model()
                ? choosing.powerFlow(problem.network(), target.dispatch(), condition.topology())
                : flow;
    }

    /** @param state that of the condition's topology */
    List<Breach> breaches(Condition condition, State state) {
        TransitionProblem move = problem.staying();
        double widest = move.rules().maxClosingAngle();
        return switch (condition.kind()) {
            case START ->
                problem.start().map(start -> breaches(state, start, start)).orElse(List.of());
            case TARGET -> breaches(state, move.normal(), move.normal());
            case OUTPUTS -> problem.top().model() == Model.LPAC ? Breach.ofOutputs(state) : List.of();
            case BETWEEN -> breaches(state, normal, move.normal());
            case DURING -> breaches(state, emergency, move.emergency());
            case CLOSING ->
                state.angleAcrossBreaker(condition.branch()) > widest
                        ? List.of(Breach.ofClosing(condition.branch(), state, widest))
                        : List.of();
        };
    }

    private double measure(Condition condition) {
        // The two ends are shown as a cold start finds them, and no evaluator checks their limits again.
        boolean end = condition.kind().compareTo(Condition.Kind.BETWEEN) < 0;
        Outcome outcome = end ? flow(condition).solve(condition.topology()) : flow.solveWarm(condition.topology());
        if (!(outcome instanceof State state)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (Breach breach : breaches(condition, state)) {
            sum += breach.at(state);
        }
        return sum;
    }

    /** What is tolerated moves with the dispatch, so a breach is measured from the limit that stays. */
    private static List<Breach> breaches(State state, LimitCheck tolerated, LimitCheck fixed) {
        return tolerated.violations(state).stream()
                .map(violation -> Breach.of(violation, state, fixed.limits()))
                .toList();
    }
}
