package gridstep.embedded;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.Objective;
import gridstep.opf.ViolatedLimit;
import gridstep.transition.TransitionProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks conditions on the power flows of one dispatch, as the evaluator would. */
final class ConditionCheck {
    private final EmbeddedProblem problem;
    private final Candidate target;
    private final PowerFlow flow;
    private final LimitCheck normal;
    private final LimitCheck emergency;
    private final Map<Condition, Double> overshoots = new HashMap<>();

    /** @param flow at the target's dispatch */
    ConditionCheck(EmbeddedProblem problem, Candidate target, PowerFlow flow) {
        this.problem = problem;
        this.target = target;
        this.flow = flow;
        TransitionProblem move = problem.staying();
        // The target is inside its limits, or no further out than the start, so it widens none.
        Optional<State> start = problem.tolerated(flow);
        normal = start.map(move.normal()::tolerating).orElse(move.normal());
        emergency = start.map(move.emergency()::tolerating).orElse(move.emergency());
    }

    Candidate target() {
        return target;
    }

    boolean holds(Condition condition) {
        return overshoot(condition) == 0;
    }

    /** The sum over the limits that are violated; infinite if the topology has no power flow solution. */
    double overshoot(Condition condition) {
        return overshoots.computeIfAbsent(
                condition,
                key -> violations(key)
                        .map(found -> found.stream()
                                .mapToDouble(ViolatedLimit::overshoot)
                                .sum())
                        .orElse(Double.POSITIVE_INFINITY));
    }

    /** The limits of a condition that are violated; empty if the topology has no power flow solution. */
    Optional<List<ViolatedLimit>> violations(Condition condition) {
        Topology topology = condition.topology();
        // Under ac, the outputs are those of the model that chooses them.
        PowerFlow equations = condition.kind() == Condition.Kind.OUTPUTS
                        && !problem.staying().model().equals(problem.top().model())
                ? problem.top().model().powerFlow(problem.network(), target.dispatch(), topology)
                : flow;
        // The two ends are shown as a cold start finds them, and no evaluator checks their limits again.
        Outcome outcome = condition.isOfAnEnd() ? equations.solve(topology) : equations.solveWarm(topology);
        return outcome instanceof State state ? Optional.of(violations(condition, state, equations)) : Optional.empty();
    }

    private List<ViolatedLimit> violations(Condition condition, State state, PowerFlow equations) {
        TransitionProblem move = problem.staying();
        double widest = move.rules().maxClosingAngle();
        return switch (condition.kind()) {
            case START ->
                problem.start().map(start -> violations(state, start, start)).orElse(List.of());
            // An overload that is minimised may remain, so long as it is no worse.
            case TARGET ->
                violations(
                        state,
                        problem.top().opf().objective() instanceof Objective.Overload ? normal : move.normal(),
                        move.normal());
            case OUTPUTS ->
                new GenerationCheck(problem.network(), LimitCheck.RESOLUTION)
                        .excesses(state).stream()
                                .map(excess -> ViolatedLimit.of(excess, state, equations))
                                .toList();
            case BETWEEN -> violations(state, normal, move.normal());
            case DURING -> violations(state, emergency, move.emergency());
            // The rule on closing angles has no tolerance, so its limit is tightened by the solver's.
            case CLOSING ->
                state.angleAcrossBreaker(condition.branch()) > widest
                        ? List.of(ViolatedLimit.ofClosing(
                                condition.branch(), widest - LimitCheck.RESOLUTION / 20, state, equations))
                        : List.of();
        };
    }

    /** The tolerated limit depends on the dispatch, so a violation is measured from the fixed limit. */
    private List<ViolatedLimit> violations(State state, LimitCheck tolerated, LimitCheck fixed) {
        List<Violation> violations = tolerated.violations(state);
        if (problem.staying().ranking().tolerateStanding()) {
            List<Violation.Subject> beyond =
                    violations.stream().map(Violation::subject).toList();
            violations = fixed.violations(state).stream()
                    .filter(violation -> beyond.contains(violation.subject()))
                    .toList();
        }
        return violations.stream()
                .map(violation -> ViolatedLimit.of(violation, state, flow))
                .toList();
    }
}
