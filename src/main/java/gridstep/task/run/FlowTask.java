package gridstep.task.run;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.task.Field;
import gridstep.task.Task;
import gridstep.task.mapping.StateReports;
import gridstep.task.request.InputNotices;
import gridstep.task.request.Model;
import gridstep.task.request.Scenario;
import gridstep.task.result.Status;

/** {@code flow}: the state of the initial topology. */
public final class FlowTask {
    private FlowTask() {}

    public static Answer run(Scenario scenario) {
        InputNotices input = new InputNotices(scenario);
        input.onGivenDispatch().forEach(scenario::notice);
        Topology topology = scenario.initial();
        Model model = scenario.model();
        PowerFlow flow = (scenario.request().get(Field.REACTIVE_LIMITS)
                        || scenario.request().task() == Task.CONTINGENCY)
                ? model.limitedFlow(scenario.network(), scenario.dispatch(), topology)
                : model.powerFlow(scenario.network(), scenario.dispatch(), topology);
        Outcome outcome = flow.solve(topology);
        if (outcome instanceof State state) {
            input.onReactiveOutput(state).ifPresent(scenario::notice);
            input.onDcLines(state).ifPresent(scenario::notice);
            return Answer.of(Status.FEASIBLE, new StateReports(scenario).flow(state));
        }
        return Answer.none(
                Status.UNKNOWN, "The power flow has no solution: " + ((Outcome.NoSolution) outcome).reason() + ".");
    }
}
