package gridstep.embedded;

import gridstep.flow.LimitCheck;
import gridstep.flow.Model;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Topology;
import gridstep.topology.Candidate;
import gridstep.transition.TransitionProblem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

    /** The limits of a condition that are broken; empty if the topology has no power flow solution. */
    Optional<List<Breach>> breaches(Condition condition) {
        Topology topology = condition.topology();
        // Under ac, the outputs are those of the model that chooses them.
        PowerFlow judge =
                condition.kind() == Condition.Kind.OUTPUTS && problem.staying().model() == Model.AC
                        ? problem.top().model().powerFlow(problem.network(), target.dispatch(), topology)
                        : flow;
        // The two ends are shown as a cold start finds them, and no evaluator checks their limits again.
        Outcome outcome = condition.isOfAnEnd() ? judge.solve(topology) : judge.solveWarm(topology);
        return outcome instanceof State state ? Optional.of(breaches(condition, state, judge)) : Optional.empty();
    }

    private List<Breach> breaches(Condition condition, State state, PowerFlow judge) {
        TransitionProblem move = problem.staying();
        double widest = move.rules().maxClosingAngle();
        return switch (condition.kind()) {
            case START ->
                problem.start().map(start -> breaches(state, start, start)).orElse(List.of());
            case TARGET -> breaches(state, move.normal(), move.normal());
            case OUTPUTS -> Breach.ofOutputs(state, judge);
            case BETWEEN -> breaches(state, normal, move.normal());
            case DURING -> breaches(state, emergency, move.emergency());
            case CLOSING ->
                state.angleAcrossBreaker(condition.branch()) > widest
                        ? List.of(Breach.ofClosing(condition.branch(), widest, state, judge))
                        : List.of();
        };
    }

    private double measure(Condition condition) {
        return breaches(condition)
                .map(found -> found.stream().mapToDouble(Breach::overshoot).sum())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** What is tolerated moves with the dispatch, so a breach is measured from the limit that stays. */
    private List<Breach> breaches(State state, LimitCheck tolerated, LimitCheck fixed) {
        List<Violation> violations = tolerated.violations(state);
        if (problem.staying().ranking().tolerateStanding()) {
            List<Violation.Subject> beyond =
                    violations.stream().map(Violation::subject).toList();
            violations = fixed.violations(state).stream()
                    .filter(violation -> beyond.contains(violation.subject()))
                    .toList();
        }
        return violations.stream()
                .map(violation -> Breach.of(violation, state, flow))
                .toList();
    }
}
