package gridstep.task;

import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.task.result.Status;
import java.util.List;

/** {@code flow}: the state of the initial topology. */
final class FlowTask {
    private FlowTask() {}

    static Result run(Scenario scenario) {
        Advice advice = new Advice(scenario);
        advice.onGivenDispatch().forEach(scenario::notice);
        Topology topology = scenario.initial();
        Outcome outcome = scenario.model()
                .powerFlow(scenario.network(), scenario.dispatch(), topology)
                .solve(topology);
        if (outcome instanceof State state) {
            advice.onReactiveOutput(List.of(state)).ifPresent(scenario::notice);
            return Result.of(Status.FEASIBLE, new StateReports(scenario).flow(state));
        }
        return Result.noAnswer(
                Status.UNKNOWN, "The power flow has no solution: " + ((Outcome.NoSolution) outcome).reason() + ".");
    }
}
