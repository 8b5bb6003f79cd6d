package gridstep.task.request;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.Request;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What {@code mustOpen}, {@code mustClose} and {@code isolateBuses} ask of a target. */
public final class RequiredChanges {
    private final Grid grid;
    private final BitSet open = new BitSet();
    private final BitSet closed = new BitSet();
    private final BitSet isolated = new BitSet();

    /** @throws InputException if the fields contradict each other or the case */
    RequiredChanges(Scenario scenario) {
        grid = scenario.grid();
        Request request = scenario.request();
        if (request.task().isAnalysis()) {
            return;
        }
        request.get(Field.ISOLATE_BUSES).forEach(number -> isolated.or(busbars(number)));
        Arrays.stream(scenario.branches(Field.MUST_OPEN.name(), request.get(Field.MUST_OPEN)))
                .forEach(open::set);
        Arrays.stream(scenario.branches(Field.MUST_CLOSE.name(), request.get(Field.MUST_CLOSE)))
                .forEach(closed::set);
        IntStream.range(0, isolated.isEmpty() ? 0 : grid.branches().size())
                .filter(index -> isolated.get(grid.branch(index).from())
                        || isolated.get(grid.branch(index).to()))
                .forEach(open::set);
        int[] both = closed.stream().filter(open::get).toArray();
        if (both.length > 0) {
            throw new InputException(
                            "mustOpen or isolateBuses has these end open: " + Words.list(both, grid::branchName) + ".")
                    .in(Field.MUST_CLOSE.name());
        }
    }

    public boolean isEmpty() {
        return open.isEmpty() && closed.isEmpty() && isolated.isEmpty();
    }

    public boolean isolates(int bus) {
        return isolated.get(bus);
    }

    /** Whether the target's status of a branch is required. */
    boolean fixes(int branch) {
        return open.get(branch) || closed.get(branch);
    }

    /** Whether a branch is faulted: it must end open, and is so at the start. */
    boolean keepsOpen(int branch, Topology start) {
        return open.get(branch) && start.isOpen(branch);
    }

    /** The branches that a topology does not have as required. */
    public int[] unmet(Topology topology) {
        return IntStream.concat(
                        open.stream().filter(topology::isClosed),
                        closed.stream().filter(topology::isOpen))
                .sorted()
                .toArray();
    }

    /** A topology with the required changes made, and no other. */
    public Topology madeIn(Topology topology) {
        return topology.switched(unmet(topology));
    }

    /** The field that requires a branch's status. */
    Field<?> fieldOf(int index) {
        Branch branch = grid.branch(index);
        return closed.get(index)
                ? Field.MUST_CLOSE
                : isolates(branch.from()) || isolates(branch.to()) ? Field.ISOLATE_BUSES : Field.MUST_OPEN;
    }

    /** Both, if the bus is split. */
    private BitSet busbars(int number) {
        BitSet found = new BitSet();
        IntStream.range(0, grid.buses().size())
                .filter(index -> grid.bus(index).number() == number)
                .forEach(found::set);
        if (found.isEmpty()) {
            throw new InputException("the case has no bus " + number + ".").in(Field.ISOLATE_BUSES.name());
        }
        return found;
    }
}
