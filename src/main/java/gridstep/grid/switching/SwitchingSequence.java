package gridstep.grid.switching;

import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Switchgear;
import gridstep.grid.Switchgear.BranchTerminal;
import gridstep.grid.Switchgear.Device;
import gridstep.grid.Switchgear.Feeder;
import gridstep.grid.Switchgear.Level;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns the actions of a plan, one after another, into operations of breakers and disconnectors. It follows each
 * device's position, and holds every operation to the {@link Interlock}. A branch outside any node-breaker level has
 * no devices, and so no operations.
 */
public final class SwitchingSequence {
    private final Grid grid;
    private final List<Level> levels;
    private final List<SwitchOperation> operations = new ArrayList<>();

    /** A device by its level's index and its own. */
    private record Place(int level, int device) {}

    /** Starts from the positions that give a topology, which are the file's wherever the topology is. */
    public SwitchingSequence(Grid grid, Topology start) {
        this.grid = grid;
        levels = new ArrayList<>(grid.switchgear().levels());
        grid.switchgear().levels().stream()
                .flatMapToInt(level -> differing(level, start))
                .distinct()
                .forEach(branch -> assume(branch, start.isClosed(branch)));
    }

    /** The switchgear as the operations so far have left it. */
    public Switchgear switchgear() {
        return new Switchgear(levels, grid.switchgear().fixedBranches());
    }

    /** Opens the breaker next to the branch at each of its ends, or the coupler that it is. */
    public List<SwitchOperation> open(int branch) {
        requireOperable(branch);
        int first = operations.size();
        chains(branch).forEach(this::interrupt);
        return since(first);
    }

    /** Closes the disconnectors at both ends behind open breakers, and then the breakers. */
    public List<SwitchOperation> close(int branch) {
        requireOperable(branch);
        int first = operations.size();
        List<List<Place>> chains = chains(branch);
        for (List<Place> chain : chains) {
            List<Place> disconnectors = chain.stream()
                    .filter(place -> !device(place).breaker() && !device(place).closed())
                    .toList();
            if (!disconnectors.isEmpty()) {
                interrupt(chain);
            }
            disconnectors.forEach(place -> operate(place, true));
        }
        chains.stream().flatMap(List::stream).forEach(place -> operate(place, true));
        return since(first);
    }

    /** Makes the split's transfers, which change no flow while its coupler is closed. */
    public List<SwitchOperation> transfer(BusbarSplit split) {
        int first = operations.size();
        for (BusbarTransfer transfer : split.transfers()) {
            operate(new Place(split.level(), transfer.closing()), true);
            operate(new Place(split.level(), transfer.opening()), false);
            Level level = levels.get(split.level());
            Feeder own = level.feeders().get(transfer.feeder());
            List<Integer> bay = new ArrayList<>(own.bay().subList(0, own.bay().indexOf(transfer.opening())));
            bay.add(transfer.closing());
            levels.set(
                    split.level(),
                    level.withFeeder(transfer.feeder(), new Feeder(own.label(), own.equipment(), own.node(), bay)));
        }
        return since(first);
    }

    /** The branches whose devices in a level are not as a topology has them. */
    private static IntStream differing(Level level, Topology topology) {
        IntStream.Builder branches = IntStream.builder();
        for (Feeder feeder : level.feeders()) {
            if (feeder.equipment() instanceof BranchTerminal end
                    && !feeder.bay().isEmpty()
                    && level.isClosed(feeder) != topology.isClosed(end.branch())) {
                branches.add(end.branch());
            }
        }
        level.devices().stream()
                .filter(device ->
                        device.branch() != Switchgear.NO_ROW && device.closed() != topology.isClosed(device.branch()))
                .forEach(device -> branches.add(device.branch()));
        return branches.build();
    }

    /** A branch that has tripped is open at its breakers or, where a bay has none, at the bay's first device. */
    private void assume(int branch, boolean closed) {
        for (List<Place> chain : chains(branch)) {
            Stream<Place> changed = closed
                    ? chain.stream()
                    : Stream.concat(breakers(chain), chain.stream()).limit(1);
            changed.toList().forEach(place -> set(place, closed));
        }
    }

    private void interrupt(List<Place> chain) {
        if (breakers(chain).allMatch(place -> device(place).closed())) {
            breakers(chain).findFirst().ifPresent(place -> operate(place, false));
        }
    }

    private Stream<Place> breakers(List<Place> chain) {
        return chain.stream().filter(place -> device(place).breaker());
    }

    /** The devices in series at each end of a branch; for a coupler, the coupler itself. */
    private List<List<Place>> chains(int branch) {
        List<List<Place>> chains = new ArrayList<>();
        for (int index = 0; index < levels.size(); index++) {
            int own = index;
            Level level = levels.get(index);
            level.feeders().stream()
                    .filter(feeder -> feeder.equipment() instanceof BranchTerminal end && end.branch() == branch)
                    .forEach(feeder -> chains.add(feeder.bay().stream()
                            .map(device -> new Place(own, device))
                            .toList()));
            level.deviceOf(branch).ifPresent(device -> chains.add(List.of(new Place(own, device))));
        }
        return chains;
    }

    private void operate(Place place, boolean close) {
        Device device = device(place);
        if (device.closed() != close) {
            Level level = levels.get(place.level());
            SwitchOperation operation = new SwitchOperation(level.label(), device.label(), device.breaker(), close);
            if (!Interlock.permits(level, place.device())) {
                throw new InputException(operation.text() + ": the disconnector would have to switch a current.");
            }
            set(place, close);
            operations.add(operation);
        }
    }

    private void set(Place place, boolean closed) {
        levels.set(place.level(), levels.get(place.level()).withPosition(place.device(), closed));
    }

    private Device device(Place place) {
        return levels.get(place.level()).devices().get(place.device());
    }

    private void requireOperable(int branch) {
        if (!grid.switchgear().canOperate(branch)) {
            throw new InputException(
                    Words.capitalised(grid.branchName(branch)) + " has no breakers of its own to switch it.");
        }
    }

    private List<SwitchOperation> since(int first) {
        return List.copyOf(operations.subList(first, operations.size()));
    }
}
