package gridstep.embedded;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.ViolatedLimit;
import gridstep.transition.TransitionProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds conditions against the real power flows of one dispatch, as the evaluator would. */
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

    /** The limits of a condition that are broken; empty if the topology has no power flow solution. */
    Optional<List<ViolatedLimit>> violations(Condition condition) {
        Topology topology = condition.topology();
        // Under ac, the outputs are those of the model that chooses them.
        PowerFlow judge = condition.kind() == Condition.Kind.OUTPUTS
                        && !problem.staying().model().equals(problem.top().model())
                ? problem.top().model().powerFlow(problem.network(), target.dispatch(), topology)
                : flow;
        // The two ends are shown as a cold start finds them, and no evaluator checks their limits again.
        Outcome outcome = condition.isOfAnEnd() ? judge.solve(topology) : judge.solveWarm(topology);
        return outcome instanceof State state ? Optional.of(violations(condition, state, judge)) : Optional.empty();
    }

    private List<ViolatedLimit> violations(Condition condition, State state, PowerFlow judge) {
        TransitionProblem move = problem.staying();
        double widest = move.rules().maxClosingAngle();
        return switch (condition.kind()) {
            case START ->
                problem.start().map(start -> violations(state, start, start)).orElse(List.of());
            case TARGET -> violations(state, move.normal(), move.normal());
            case OUTPUTS ->
                new GenerationCheck(problem.network(), LimitCheck.RESOLUTION)
                        .excesses(state).stream()
                                .map(excess -> ViolatedLimit.of(excess, state, judge))
                                .toList();
            case BETWEEN -> violations(state, normal, move.normal());
            case DURING -> violations(state, emergency, move.emergency());
            // The rule on closing angles has no tolerance, so its limit is drawn in by the solver's.
            case CLOSING ->
                state.angleAcrossBreaker(condition.branch()) > widest
                        ? List.of(ViolatedLimit.ofClosing(
                                condition.branch(), widest - LimitCheck.RESOLUTION / 20, state, judge))
                        : List.of();
        };
    }

    private double measure(Condition condition) {
        return violations(condition)
                .map(found ->
                        found.stream().mapToDouble(ViolatedLimit::overshoot).sum())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** What is tolerated moves with the dispatch, so a breach is measured from the limit that stays. */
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
