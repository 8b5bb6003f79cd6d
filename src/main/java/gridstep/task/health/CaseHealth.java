package gridstep.task.health;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.DisjointSets;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.request.InputNotices;
import gridstep.task.request.Model;
import gridstep.task.request.Scenario;
import gridstep.task.result.Health;
import gridstep.task.result.Health.Finding;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Examines a case. It runs one power flow for each model, and optimises nothing. */
public final class CaseHealth {
    private final CaseData data;
    private final Grid grid;
    private final Map<Model, Result> flows = new EnumMap<>(Model.class);

    private CaseHealth(CaseData data) {
        this.data = data;
        grid = data.grid();
    }

    /** Never refuses: a case on which nothing can run gets a report that says why. */
    public static Health of(CaseData data) {
        return new CaseHealth(data).report();
    }

    private Health report() {
        List<Finding> findings = new ArrayList<>();
        data.notices().forEach(notice -> findings.add(new Finding("File", true, notice)));
        Scenario scenario;
        try {
            scenario = new Scenario(Request.of(Task.FLOW), data);
        } catch (InputException refusal) {
            String cause = String.valueOf(refusal.getMessage());
            findings.add(new Finding("Topology", true, cause));
            return new Health(size(), findings, support((task, model) -> Optional.of(cause)));
        }
        Health.Size size = size();
        CaseHealthChecks checks = new CaseHealthChecks(scenario);
        findings.addAll(checks.topology(size.islands()));
        findings.add(checks.ratings());
        findings.addAll(checks.voltageLimits());
        findings.add(checks.costs());
        checks.shortage().ifPresent(text -> findings.add(new Finding("Generation", true, text)));
        InputNotices input = new InputNotices(scenario);
        boolean balanced = input.onBalance("Pg", scenario.dispatch(), true).isEmpty();
        input.onGivenDispatch().forEach(text -> findings.add(new Finding("Dispatch", true, text)));
        for (Model model :
                scenario.model().isAc() ? List.of(Model.fullAc()) : List.of(scenario.model(), Model.fullAc())) {
            findings.add(start(model, balanced));
        }
        return new Health(size, findings, support((task, model) -> obstacle(checks, task, model)));
    }

    private Health.Size size() {
        DisjointSets islands = new DisjointSets(grid.buses().size());
        for (Branch branch : grid.branches()) {
            if (branch.closed()
                    && grid.bus(branch.from()).type() != Bus.Type.ISOLATED
                    && grid.bus(branch.to()).type() != Bus.Type.ISOLATED) {
                islands.join(branch.from(), branch.to());
            }
        }
        return new Health.Size(
                grid.buses().size(),
                grid.branches().size(),
                grid.topology().open().length,
                grid.generatorRows(),
                (int) grid.buses().stream().mapToInt(Bus::area).distinct().count(),
                islands.count(),
                grid.buses().stream().mapToDouble(Bus::loadMw).sum());
    }

    private Finding start(Model model, boolean balanced) {
        String topic = "Start (" + model + ")";
        Result result = flow(model);
        return result.flow()
                .map(flow ->
                        new Finding(topic, !flow.violations().isEmpty(), CaseHealthChecks.describe(flow, balanced)))
                .orElseGet(() -> new Finding(topic, true, result.message().orElse("")));
    }

    private Optional<String> obstacle(CaseHealthChecks checks, Task task, Model model) {
        Result flow = flow(model);
        if (flow.status() == Status.ERROR) {
            return flow.message();
        }
        if (task == Task.TOP || task == Task.EMBEDDED) {
            return checks.obstacleToOptimising(model);
        }
        return flow.status().hasAnswer()
                ? Optional.empty()
                : Optional.of(
                        "The case's own dispatch has no power flow solution. Give dispatchMw, or let top choose one.");
    }

    /** DistFlow's power flow is the AC one. */
    private Result flow(Model model) {
        return flows.computeIfAbsent(
                model.isAc() ? Model.fullAc() : model,
                solved -> Engine.run(Request.of(Task.FLOW).with(Field.MODEL, solved.toString()), data));
    }

    private static List<Health.Support> support(BiFunction<Task, Model, Optional<String>> obstacle) {
        List<Health.Support> support = new ArrayList<>();
        for (Task task : Task.values()) {
            for (Model model : Model.values()) {
                support.add(new Health.Support(
                        task.toString(),
                        model.toString(),
                        obstacle.apply(task, model).orElse(null)));
            }
        }
        return support;
    }
}
