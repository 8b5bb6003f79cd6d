package gridstep.task.request;

import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.grid.switching.SwitchgearSplit;
import gridstep.task.Field;
import gridstep.task.GivenSplit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The splits that a request states, checked against its case. They are kept by bus, in the order in which they first appear. */
final class GivenSplits {
    final Map<Integer, Split> byBus = new LinkedHashMap<>();
    private final Grid grid;
    private final Topology start;

    /** @param start of the case's own branches */
    GivenSplits(Grid grid, Topology start) {
        this.grid = grid;
        this.start = start;
    }

    /**
     * Adds those of one field in the order of their buses, and returns the buses.
     *
     * @throws InputException if one does not fit the case, or contradicts another
     */
    Set<Integer> add(Field<?> field, List<GivenSplit> given) {
        try {
            List<GivenSplit> ordered = given.stream()
                    .sorted(Comparator.comparingInt((GivenSplit split) -> split.busIn(grid))
                            .thenComparing(split -> split.branches().isEmpty()))
                    .toList();
            Set<Integer> buses = new HashSet<>();
            ordered.forEach(split -> buses.add(add(split)));
            return buses;
        } catch (InputException refusal) {
            throw refusal.in(field.name());
        }
    }

    /** Real switchgear's split is kept by its coupler's from bus, though a request may name the other. */
    int busOf(GivenSplit given) {
        return given.branches().isEmpty()
                ? given.busIn(grid)
                : given.in(grid, start).bus();
    }

    private int add(GivenSplit given) {
        String name = grid.busName(given.busIn(grid));
        if (given.branches().isEmpty()) {
            if (!given.generators().isEmpty() || given.load() || !byBus.containsKey(given.busIn(grid))) {
                throw new InputException("no branches are given for the second busbar of " + name
                        + ". List them in initialSplits or targetSplits.");
            }
            return given.busIn(grid);
        }
        Split split = given.in(grid, start);
        if (byBus.values().stream()
                .anyMatch(known -> !known.equals(split) && (known.bus() == split.bus() || shareALevel(known, split)))) {
            throw new InputException(
                    name + " is split in two different ways. Merge it in one job, and split it anew in the next.");
        }
        byBus.put(split.bus(), split);
        return split.bus();
    }

    private static boolean shareALevel(Split one, Split other) {
        return one.transfers() != null
                && other.transfers() != null
                && SwitchgearSplit.of(one).devices().level()
                        == SwitchgearSplit.of(other).devices().level();
    }
}
