package gridstep.format.iidm;

import gridstep.grid.Bus;
import gridstep.grid.DisjointSets;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gives an imported grid its bus types. In the file each generator regulates or does not; in the grid a bus does, with
 * one setpoint. A generator that holds no voltage therefore gets reactive limits that keep it at its MVAr.
 */
final class BusTypes {
    /** A setpoint outside this range, in per unit, is a slip in the data. */
    private static final Limits.Range PLAUSIBLE = new Limits.Range(0.8, 1.2);

    private static final double SAME_SETPOINT = 1e-5;

    private final Grid grid;
    private final Omissions omissions;
    /** The buses that closed switches join. */
    private final DisjointSets nodes;

    private final Map<Integer, Control> controlsByBus = new HashMap<>();
    private final Map<Integer, Double> setpointsByNode = new HashMap<>();
    private final Set<Integer> regulating = new TreeSet<>();

    private record Control(int regulatedBus, double setpoint) {}

    private BusTypes(Grid grid, Omissions omissions) {
        this.grid = grid;
        this.omissions = omissions;
        nodes = new DisjointSets(grid.buses().size());
        grid.branches().stream()
                .filter(branch -> branch.isSwitch() && branch.closed())
                .forEach(branch -> nodes.join(branch.from(), branch.to()));
    }

    /** @param slackBuses the file's reference buses */
    static Grid settle(Grid grid, List<Integer> slackBuses, Omissions omissions) {
        BusTypes control = new BusTypes(grid, omissions);
        control.online().filter(control::hasPlausibleSetpoint).forEach(control::regulate);
        Set<Integer> references = control.references(slackBuses);
        return grid.withBuses(IntStream.range(0, grid.buses().size())
                        .mapToObj(bus -> grid.bus(bus).withType(control.type(bus, references)))
                        .toList())
                .withGenerators(IntStream.range(0, grid.generators().size())
                        .mapToObj(control::settled)
                        .toList());
    }

    private IntStream online() {
        return IntStream.range(0, grid.generators().size())
                .filter(index -> grid.generator(index).online());
    }

    private boolean hasPlausibleSetpoint(int index) {
        Generator unit = grid.generator(index);
        double setpoint = unit.voltageSetpoint();
        if (!unit.isConverter() && (setpoint < PLAUSIBLE.min() || setpoint > PLAUSIBLE.max())) {
            omissions.add(
                    "Generators whose setpoint is outside 0.8 to 1.2 per unit hold no voltage",
                    unit.label().text());
            return false;
        }
        return !Double.isNaN(setpoint);
    }

    private void regulate(int index) {
        Generator unit = grid.generator(index);
        int node = nodes.find(unit.regulatedBus());
        Control control = controlsByBus.computeIfAbsent(
                unit.bus(),
                bus -> new Control(
                        node == nodes.find(bus) ? bus : unit.regulatedBus(),
                        setpointsByNode.computeIfAbsent(node, first -> unit.voltageSetpoint())));
        if (nodes.find(control.regulatedBus()) != node
                || Math.abs(control.setpoint() - unit.voltageSetpoint()) > SAME_SETPOINT) {
            omissions.add(
                    "Where voltage controls conflict, these generators follow the first one",
                    unit.label().text());
        }
        regulating.add(index);
    }

    /** At each slack bus, that of its largest generator; without any, that of the largest generator that regulates. */
    private Set<Integer> references(List<Integer> slackBuses) {
        Set<Integer> references = new HashSet<>();
        for (int slack : slackBuses) {
            int[] units = online().filter(
                            index -> nodes.find(grid.generator(index).bus()) == nodes.find(slack))
                    .toArray();
            largest(Arrays.stream(units).filter(regulating::contains))
                    .or(() -> largest(Arrays.stream(units)).map(this::madeToRegulate))
                    .ifPresentOrElse(
                            index -> references.add(grid.generator(index).bus()),
                            () -> omissions.add(
                                    "A slack bus with no generator is no reference bus", grid.busName(slack)));
        }
        if (references.isEmpty()) {
            largest(regulating.stream().mapToInt(Integer::intValue))
                    .or(() -> largest(online()).map(this::madeToRegulate))
                    .ifPresent(index -> {
                        references.add(grid.generator(index).bus());
                        omissions.add(
                                "The file gives no slack bus, so the largest generator that regulates takes the imbalance",
                                grid.generatorName(index));
                    });
        }
        return references;
    }

    /** By Pmax and, among equals, by output. */
    private Optional<Integer> largest(IntStream units) {
        return units.boxed()
                .max(Comparator.comparing(
                        grid::generator,
                        Comparator.comparingDouble(Generator::maxMw).thenComparingDouble(Generator::outputMw)));
    }

    private int madeToRegulate(int index) {
        Generator unit = grid.generator(index);
        double voltage = setpointsByNode.getOrDefault(
                nodes.find(unit.bus()), grid.bus(unit.bus()).voltage());
        omissions.add(
                "A reference generator holds its bus's voltage, though the file has it hold none",
                unit.label().text());
        controlsByBus.put(unit.bus(), new Control(unit.bus(), voltage));
        regulating.add(index);
        return index;
    }

    private Bus.Type type(int bus, Set<Integer> references) {
        if (references.contains(bus)) {
            return Bus.Type.REFERENCE;
        }
        return controlsByBus.containsKey(bus) ? Bus.Type.GENERATOR : Bus.Type.LOAD;
    }

    private Generator settled(int index) {
        Generator unit = grid.generator(index);
        Control control = controlsByBus.getOrDefault(
                unit.bus(), new Control(unit.bus(), grid.bus(unit.bus()).voltage()));
        boolean free = regulating.contains(index);
        return new Generator(
                unit.bus(),
                unit.outputMw(),
                unit.outputMvar(),
                unit.minMw(),
                unit.maxMw(),
                free ? unit.minMvar() : unit.outputMvar(),
                free ? unit.maxMvar() : unit.outputMvar(),
                control.setpoint(),
                unit.online(),
                0,
                unit.cost(),
                unit.kind(),
                control.regulatedBus(),
                unit.label());
    }
}
