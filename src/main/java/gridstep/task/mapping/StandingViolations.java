package gridstep.task.mapping;

import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Network;
import gridstep.task.request.Scenario;
import gridstep.transition.PlanStates;
import gridstep.transition.TransitionProblem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The violations of the grid before a plan does anything. Where the plan first moves the generators to a dispatch of its
 * own choice, what that dispatch overloads is the plan's doing, and nothing counts as standing.
 */
public final class StandingViolations {
    private final boolean startIsGiven;
    private final Map<NetworkModel, Map<Violation.Subject, Violation>> atStart = new HashMap<>();

    /** @param flows the plan's states on each power flow that was run */
    public StandingViolations(Scenario scenario, TransitionProblem problem, List<PlanStates> flows) {
        Network network = problem.network();
        startIsGiven = problem.isCoordinated()
                || Arrays.stream(network.generators())
                        .filter(generator -> !network.isReference(
                                network.grid().generator(generator).bus()))
                        .allMatch(generator -> problem.dispatch().mw(generator)
                                        == scenario.dispatch().mw(generator)
                                && problem.dispatch().setpoint(generator)
                                        == scenario.dispatch().setpoint(generator));
        for (PlanStates states : flows) {
            if (startIsGiven && states.start() instanceof State start) {
                atStart.put(
                        states.model(),
                        problem.normal().violations(start).stream()
                                .collect(Collectors.toMap(Violation::subject, Function.identity())));
            }
        }
    }

    /** False if the plan starts by moving the generators to a dispatch that Gridstep chose. */
    boolean startIsGiven() {
        return startIsGiven;
    }

    /** Whether the start is at least as far out, on the same side. */
    boolean includes(NetworkModel model, Violation violation) {
        Violation first = atStart.getOrDefault(model, Map.of()).get(violation.subject());
        double outward = Math.signum(violation.value() - violation.limit());
        return first != null && outward * (violation.value() - first.value()) <= LimitCheck.RESOLUTION;
    }
}
