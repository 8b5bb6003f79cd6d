package gridstep.task.request;

import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.topology.supply.TargetSpace;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Refuses a request that cuts a bus off without saying so, or whose required changes cannot be made. */
final class SupplyChecks {
    private final Scenario scenario;
    private final Grid grid;
    private final RequiredChanges required;

    SupplyChecks(Scenario scenario) {
        this.scenario = scenario;
        grid = scenario.grid();
        required = scenario.required();
    }

    void check() {
        int[] references = Arrays.stream(scenario.network().references())
                .filter(required::isolates)
                .toArray();
        refuseAny(references, Field.ISOLATE_BUSES, "the grid would lose its reference: ", grid::busName);
        refuseAny(
                isolatedConverters(),
                Field.ISOLATE_BUSES,
                "take the DC link out of service in the case first. It ends at ",
                grid::busName);
        if (JobKind.of(scenario).choosesTarget()) {
            checkChosenTarget();
        } else if (!scenario.request().task().isAnalysis()) {
            scenario.target().ifPresent(this::checkGivenTarget);
        }
    }

    /** No breaker of a plan stops a link, so its other end would go on carrying power that comes from nowhere. */
    private int[] isolatedConverters() {
        return scenario.network().dcLines().stream()
                .flatMapToInt(link -> IntStream.of(link.fromEnd(), link.toEnd()))
                .map(end -> grid.generator(end).bus())
                .filter(required::isolates)
                .distinct()
                .toArray();
    }

    private void checkChosenTarget() {
        int[] unmet = required.unmet(scenario.initial());
        for (int branch : unmet) {
            boolean leftOut = !scenario.whole().isUsable(branch);
            refuseAny(
                    leftOut || !scenario.isSwitchable(branch) ? new int[] {branch} : new int[0],
                    required.fieldOf(branch),
                    leftOut
                            ? "this ends at a bus that is left out: "
                            : "this is not switchable" + (scenario.agents().exist() ? ", or has no agent: " : ": "),
                    grid::branchName);
        }
        if (unmet.length > 0) {
            TargetSpace space = TopProblems.space(scenario, grid);
            int[] lost = space.unreachable();
            if (lost.length > 0) {
                throw new InputException("nothing that may be switched can then supply "
                                + Words.list(lost, grid::busName) + ". To accept that, add "
                                + (lost.length == 1 ? "it" : "them") + " to isolateBuses.")
                        .in(required.fieldOf(unmet[0]).name());
            }
        }
    }

    private void checkGivenTarget(Topology target) {
        int[] unmet = required.unmet(target);
        if (unmet.length > 0) {
            refuseAny(unmet, required.fieldOf(unmet[0]), "targetOpen does not agree with it on ", grid::branchName);
        }
        int[] lost = scenario.lostBy(target);
        int[] dead = Arrays.stream(scenario.whole().unsupplied(target))
                .filter(bus -> Arrays.binarySearch(lost, bus) >= 0)
                .toArray();
        refuseAny(dead, Field.TARGET_OPEN, "this topology cuts off ", grid::busName);
        if (lost.length > 0) {
            throw new InputException("this topology cuts the grid in two. It parts " + Words.list(lost, grid::busName)
                            + " from the rest of the island.")
                    .in(Field.TARGET_OPEN.name());
        }
    }

    private static void refuseAny(int[] wrong, Field<?> field, String cause, IntFunction<String> name) {
        if (wrong.length > 0) {
            throw new InputException(cause + Words.list(wrong, name) + ".").in(field.name());
        }
    }
}
