package gridstep.report;

import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.task.result.FlowReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/** The buses that a topology leaves with no path to a reference bus. */
public final class DeadBuses {
    private DeadBuses() {}

    /** Their indices, with the branches of these rows open. */
    public static List<Integer> of(Grid grid, List<Integer> open) {
        return Arrays.stream(supplied(grid, open).deadBuses()).boxed().toList();
    }

    /** Whether these open branches cut off a bus that the case itself supplies. */
    public static boolean areAdded(Grid grid, List<Integer> open) {
        return !new HashSet<>(of(grid, grid.topology().openRows())).containsAll(of(grid, open));
    }

    /** The network of the other buses. A row that the case does not have is left for the engine to refuse. */
    static Network supplied(Grid grid, List<Integer> open) {
        int[] indices = open.stream()
                .filter(row -> row <= grid.branches().size())
                .mapToInt(row -> row - 1)
                .toArray();
        return Supply.suppliedBy(Topology.withOpen(indices), grid, false);
    }

    /** A power flow leaves a dead bus at the voltage from which it would have started. Here that is 0. */
    static FlowReport withoutVoltages(Grid grid, FlowReport flow) {
        if (flow.voltages() == null) {
            return flow;
        }
        List<Double> voltages = new ArrayList<>(flow.voltages());
        of(grid, flow.open()).forEach(bus -> voltages.set(bus, 0.0));
        return new FlowReport(
                flow.open(),
                flow.flowsMw(),
                flow.flowsMvar(),
                flow.loadingsPercent(),
                flow.anglesDeg(),
                voltages,
                flow.generationMw(),
                flow.lossesMw(),
                flow.violations(),
                flow.branchIds(),
                flow.busIds(),
                flow.generatorIds());
    }

    /** "bus 6 and bus 7, with 1.1 MW of load". */
    static String text(Grid grid, List<Integer> buses) {
        double load = buses.stream().mapToDouble(bus -> grid.bus(bus).loadMw()).sum();
        return Words.list(buses.stream().map(grid::busName).toList()) + ", with " + Words.number(load) + " MW of load";
    }

    /** What is dead at a plan's start, or what a later step supplies and cuts off, in sentences. */
    public static List<String> changes(PlanSteps planSteps, List<Step> steps, Step step) {
        Grid grid = planSteps.grid();
        List<Integer> after = of(grid, planSteps.open(step));
        List<Integer> before = step.number() == 0 ? List.of() : of(grid, planSteps.open(steps.get(step.number() - 1)));
        List<Integer> restored = PlanSteps.without(before, after);
        List<Integer> lost = PlanSteps.without(after, before);
        List<String> sentences = new ArrayList<>();
        if (!restored.isEmpty()) {
            sentences.add("Supply returns to " + text(grid, restored) + ".");
        }
        if (!lost.isEmpty()) {
            sentences.add((step.number() == 0 ? "Dead: " : "Now dead: ") + text(grid, lost) + ".");
        }
        return sentences;
    }
}
