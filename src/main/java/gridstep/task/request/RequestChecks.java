package gridstep.task.request;

import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.mapping.DispatchLists;
import java.util.Arrays;
import java.util.List;

/** Refuses fields that are sound one by one, but do not fit the case or each other. */
public final class RequestChecks {
    private RequestChecks() {}

    public static void check(Scenario scenario) {
        Request request = scenario.request();
        scenario.branches(
                "weights: switchingCost",
                List.copyOf(request.get(Field.WEIGHTS).switchingCost().keySet()));
        checkStart(scenario);
        checkSetpoints(scenario, scenario.dispatch(), Field.VOLTAGE_SETPOINTS, Field.DC_LINE_VOLTAGES);
        new SupplyChecks(scenario).check();
        int[] switches = Arrays.stream(scenario.branches(
                        Field.OUTAGES.name(), request.find(Field.OUTAGES).orElse(List.of())))
                .filter(branch -> scenario.grid().branch(branch).isSwitch())
                .toArray();
        if (switches.length > 0) {
            scenario.notice("N-1 covers no ideal switch, so these outages are left out: "
                    + Words.list(switches, scenario.grid()::branchName) + ".");
        }
        if (request.task() == Task.OTT || request.task() == Task.CHECK) {
            scenario.target().ifPresent(target -> checkTarget(scenario, target));
        }
        if (request.task() == Task.CHECK) {
            checkClosings(scenario, scenario.busbars().batches());
        }
        if (request.task() == Task.OTT) {
            scenario.target().ifPresent(target -> checkSwitchable(scenario, target));
        }
        refuseIf(
                request.task() == Task.CHECK && !request.has(Field.BATCHES),
                Field.BATCHES,
                "check needs the plan to score.");

        refuseIf(
                request.get(Field.REDISPATCH) && request.get(Field.PEAK_FIRST),
                Field.PEAK_FIRST,
                "plans with redispatch are ranked by violation and then by movement; choose one of the two options.");
        FieldRules.apply(scenario);
        refuseIf(
                scenario.busbars().areChosen()
                        && scenario.optimisingModel().isAc()
                        && scenario.network().isFeeder(),
                Field.SPLITTABLE,
                Busbars.NOT_IN_FEEDERS);
        checkMethod(scenario);
    }

    private static void checkStart(Scenario scenario) {
        Request request = scenario.request();
        Grid grid = scenario.grid();
        for (Field<List<Double>> field :
                List.of(Field.INITIAL_DISPATCH_MW, Field.INITIAL_DISPATCH_MVAR, Field.INITIAL_VOLTAGE_SETPOINTS)) {
            request.find(field).ifPresent(values -> DispatchLists.requireRows(grid, field.name(), values));
        }
        DispatchLists start = DispatchLists.atStart(request);
        DispatchLists.requireLinks(grid, Field.INITIAL_DC_LINES_MW.name(), start.dcLinesMw(), 1);
        DispatchLists.requireLinks(grid, Field.INITIAL_DC_LINE_VOLTAGES.name(), start.dcLineVoltages(), 2);
        checkSetpoints(
                scenario,
                start.applyTo(grid, scenario.dispatch()),
                Field.INITIAL_VOLTAGE_SETPOINTS,
                Field.INITIAL_DC_LINE_VOLTAGES);
    }

    private static void checkSetpoints(Scenario scenario, Dispatch dispatch, Field<?> ofGenerators, Field<?> ofLinks) {
        for (int generator : scenario.network().generators()) {
            Field<?> field = scenario.grid().generator(generator).isConverter() ? ofLinks : ofGenerators;
            if (scenario.request().has(field) && dispatch.setpoint(generator) <= 0) {
                throw new InputException(
                                "the voltage of " + scenario.grid().generatorName(generator) + " must be above 0.")
                        .in(field.name());
            }
        }
    }

    private static void checkTarget(Scenario scenario, Topology target) {
        Grid grid = scenario.grid();
        checkReachable(scenario, Field.TARGET_OPEN, "this topology", target);
        scenario.busbars()
                .tooFewBranches(scenario.whole(), scenario.required().madeIn(scenario.initial()), target)
                .ifPresent(cause -> refuseIf(true, Field.TARGET_SPLITS, cause + "."));

        int[] leftOut = Arrays.stream(scenario.initial().changesTo(target))
                .filter(branch -> !scenario.whole().isUsable(branch))
                .toArray();
        if (leftOut.length > 0) {
            scenario.notice("targetOpen changes branches at dead buses, which stay as they are: "
                    + Words.list(leftOut, grid::branchName) + ".");
        }
    }

    private static void checkClosings(Scenario scenario, List<GivenBatch> batches) {
        Topology at = scenario.initial();
        for (int i = 0; i < batches.size(); i++) {
            String name = "batch " + (i + 1);
            int[] closing = scenario.branches("batches: " + name, batches.get(i).close());
            int[] opening = scenario.branches("batches: " + name, batches.get(i).open());
            Topology fullest = at.switched(
                    Arrays.stream(closing).distinct().filter(at::isOpen).toArray());
            checkReachable(scenario, Field.BATCHES, name, fullest);
            at = fullest.intersection(Topology.withOpen(opening));
        }
    }

    /** Refuses a topology that closes a branch whose flow the model cannot tell. */
    private static void checkReachable(Scenario scenario, Field<?> field, String name, Topology topology) {
        Grid grid = scenario.grid();

        int[] couplers = Arrays.stream(scenario.initial().changesTo(topology))
                .filter(branch -> topology.isClosed(branch)
                        && scenario.whole().isUsable(branch)
                        && scenario.model().isCoupler(grid.branch(branch)))
                .toArray();
        refuseIf(
                couplers.length > 0,
                field,
                name + " closes " + Words.list(couplers, grid::branchName) + ", with zero "
                        + scenario.model().impedanceName()
                        + ", so the flow is not determined. Give it its reactance, or make it a switch: no resistance, tap, shift or charging.");
    }

    private static void checkSwitchable(Scenario scenario, Topology target) {
        int[] fixed = Arrays.stream(scenario.initial().changesTo(target))
                .filter(branch -> scenario.whole().isUsable(branch) && !scenario.isSwitchable(branch))
                .toArray();
        refuseIf(
                fixed.length > 0,
                Field.TARGET_OPEN,
                "the target changes what is not switchable" + (scenario.agents().exist() ? ", or has no agent: " : ": ")
                        + Words.list(fixed, scenario.grid()::branchName) + ".");
    }

    private static void checkMethod(Scenario scenario) {
        Request request = scenario.request();
        String method = request.get(Field.METHOD);
        boolean plans = request.task() == Task.OTT || request.task() == Task.EMBEDDED;
        if (method.equals("auto") || !plans) {
            return;
        }
        refuseIf(
                !request.get(Field.PARTIAL_CHECK).equals("intersection"),
                Field.METHOD,
                method + " is the paper's method, and needs partialCheck: intersection.");
        for (Field<Boolean> option : List.of(Field.PEAK_FIRST, Field.REDISPATCH, Field.SECURE_PATH, Field.RESTORE)) {
            refuseIf(request.get(option), option, "the paper's methods do not have it; use method: auto.");
        }
        JobKind job = JobKind.of(scenario);
        boolean otherTarget = job.isOperational()
                || request.has(Field.OBJECTIVE)
                || (request.get(Field.SECURE_TARGET) && scenario.model().hasVoltages());
        refuseIf(
                !scenario.whole().equals(scenario.network())
                        || !request.get(Field.ISOLATE_BUSES).isEmpty(),
                Field.METHOD,
                "the paper's methods keep the same buses supplied throughout; use method: auto.");
        refuseIf(
                request.task() == Task.EMBEDDED && otherTarget,
                Field.METHOD,
                "the paper's embedded program has its own objective, no required changes, and N-1 only in dc; use method: auto.");
        refuseIf(
                request.has(Field.MAX_CLOSING_ANGLE_DEG),
                Field.MAX_CLOSING_ANGLE_DEG,
                "the paper's methods do not have it; use method: auto.");
    }

    private static void refuseIf(boolean wrong, Field<?> field, String cause) {
        if (wrong) {
            throw new InputException(cause).in(field.name());
        }
    }
}
