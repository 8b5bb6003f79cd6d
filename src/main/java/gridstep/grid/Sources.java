package gridstep.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which generators can run, and which buses they make reference buses. */
final class Sources {
    private final Grid grid;
    private final boolean[] available;
    /** By bus, the first {@link Generator.Kind} among its available generators; null unless it is a generator bus. */
    private final Generator.@Nullable Kind[] leading;

    private final int[] generatorBuses;
    private final int[] regulated;

    Sources(Grid grid) {
        this.grid = grid;
        available = new boolean[grid.generators().size()];
        for (int index = 0; index < available.length; index++) {
            available[index] = grid.generator(index).online() && !isIsolated(busOf(index));
        }
        for (DcLine line : grid.dcLines()) {
            available[line.fromEnd()] &= available[line.toEnd()];
            available[line.toEnd()] = available[line.fromEnd()];
        }
        leading = new Generator.Kind[grid.buses().size()];
        for (int index = 0; index < available.length; index++) {
            Generator unit = grid.generator(index);
            Generator.Kind known = leading[unit.bus()];
            boolean regulates = unit.isConverter() || grid.bus(unit.bus()).type() != Bus.Type.LOAD;
            if (available[index] && regulates && (known == null || unit.kind().compareTo(known) < 0)) {
                leading[unit.bus()] = unit.kind();
            }
        }
        regulated = IntStream.range(0, leading.length).toArray();
        for (int index = 0; index < available.length; index++) {
            if (available[index] && leads(index)) {
                regulated[busOf(index)] = grid.generator(index).regulatedBus();
            }
        }
        generatorBuses = IntStream.range(0, leading.length)
                .filter(this::isGeneratorBus)
                .boxed()
                .sorted(Comparator.comparing(bus -> leading[bus] == Generator.Kind.CONVERTER))
                .mapToInt(Integer::intValue)
                .toArray();
        if (generatorBuses.length == 0) {
            throw new InputException("The case has no reference bus: no bus of type 2 or 3 has an online generator.");
        }
    }

    /** Online and not isolated; for a DC link, at both ends. */
    boolean isAvailable(int generator) {
        return available[generator];
    }

    boolean isGeneratorBus(int bus) {
        return leading[bus] != null;
    }

    int regulatedBus(int bus) {
        return regulated[bus];
    }

    /** Whether it is of the kind that takes up the imbalance on its bus. */
    boolean leads(int generator) {
        return grid.generator(generator).kind() == leading[busOf(generator)];
    }

    /** The generator buses of type 3, or else the first of all. */
    int[] givenReferences() {
        int[] given = Arrays.stream(generatorBuses)
                .filter(bus -> grid.bus(bus).type() == Bus.Type.REFERENCE)
                .sorted()
                .toArray();
        return given.length > 0 ? given : new int[] {generatorBuses[0]};
    }

    /** Those, and the first generator bus of each island that has none and that DC links feed. */
    int[] references(IntPredicate closed) {
        int[] references = givenReferences();
        if (grid.dcLines().isEmpty()) {
            return references;
        }
        DisjointSets islands = islands(references, closed);
        int supplied = references[0];
        for (int round = 0; round < grid.dcLines().size(); round++) {
            for (DcLine line : grid.dcLines()) {
                int from = islands.find(busOf(line.fromEnd()));
                int to = islands.find(busOf(line.toEnd()));
                int fed = from == islands.find(supplied) ? to : from;
                if (available[line.fromEnd()] && (from == islands.find(supplied)) != (to == islands.find(supplied))) {
                    IntStream first = Arrays.stream(generatorBuses)
                            .filter(bus -> islands.find(bus) == fed)
                            .limit(1);
                    references = IntStream.concat(Arrays.stream(references), first)
                            .sorted()
                            .toArray();
                    islands.join(from, to);
                }
            }
        }
        return references;
    }

    /** Of some branches, those that lead out of an island whose reference is not a given one. */
    int[] linkTies(Topology topology, int[] references, int[] branches) {
        int[] given = givenReferences();
        DisjointSets islands = islands(given, topology::isClosed);
        int[] fed = Arrays.stream(references)
                .filter(bus -> Arrays.binarySearch(given, bus) < 0)
                .map(islands::find)
                .toArray();
        return Arrays.stream(branches)
                .filter(index -> {
                    int from = islands.find(grid.branch(index).from());
                    int to = islands.find(grid.branch(index).to());
                    return from != to && Arrays.stream(fed).anyMatch(island -> island == from || island == to);
                })
                .toArray();
    }

    /** By bus, whether a topology gives it a path to a reference bus. */
    boolean[] reachedBy(Topology topology) {
        int[] references = references(topology::isClosed);
        DisjointSets islands = islands(references, topology::isClosed);
        boolean[] reached = new boolean[leading.length];
        for (int bus = 0; bus < reached.length; bus++) {
            reached[bus] = islands.find(bus) == islands.find(references[0]);
        }
        return reached;
    }

    private DisjointSets islands(int[] references, IntPredicate closed) {
        DisjointSets islands = new DisjointSets(leading.length);
        Arrays.stream(references).forEach(reference -> islands.join(references[0], reference));
        for (int index = 0; index < grid.branches().size(); index++) {
            Branch branch = grid.branch(index);
            if (closed.test(index) && !isIsolated(branch.from()) && !isIsolated(branch.to())) {
                islands.join(branch.from(), branch.to());
            }
        }
        return islands;
    }

    private int busOf(int generator) {
        return grid.generator(generator).bus();
    }

    private boolean isIsolated(int bus) {
        return grid.bus(bus).type() == Bus.Type.ISOLATED;
    }
}
