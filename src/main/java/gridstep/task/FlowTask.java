package gridstep.task;

import gridstep.flow.Model;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Topology;
import gridstep.task.result.Status;

/** {@code flow}: the state of the initial topology. */
final class FlowTask {
    private FlowTask() {}

    static Result run(Scenario scenario) {
        Advice advice = new Advice(scenario);
        advice.onGivenDispatch().forEach(scenario::notice);
        Topology topology = scenario.initial();
        Model model = scenario.model();
        PowerFlow flow = scenario.request().get(Field.REACTIVE_LIMITS)
                ? model.limitedFlow(scenario.network(), scenario.dispatch(), topology)
                : model.powerFlow(scenario.network(), scenario.dispatch(), topology);
        Outcome outcome = flow.solve(topology);
        if (outcome instanceof State state) {
            advice.onReactiveOutput(state).ifPresent(scenario::notice);
            return Result.of(Status.FEASIBLE, new StateReports(scenario).flow(state));
        }
        return Result.noAnswer(
                Status.UNKNOWN, "The power flow has no solution: " + ((Outcome.NoSolution) outcome).reason() + ".");
    }
}
