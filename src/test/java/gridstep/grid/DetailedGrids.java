package gridstep.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds to a random grid what imported cases have. The grid's own rows stay first. */
public final class DetailedGrids {
    private DetailedGrids() {}

    /**
     * Spreads what ends at some buses over two to four sections. Closed switches join those as a tree, and now and then a
     * further switch, open or closed, makes a loop. With the case's statuses it is the same grid.
     *
     * @param rating of the switches; 0 for none
     */
    public static Grid withSwitches(Random random, Grid grid, int substations, double rating) {
        Grid detailed = grid;
        for (int bus : random.ints(0, grid.buses().size())
                .distinct()
                .limit(substations)
                .toArray()) {
            detailed = spread(random, detailed, bus, rating);
        }
        return detailed;
    }

    /** The same with one small reactance in place of each switch. */
    public static Grid withSmallReactances(Grid grid, double reactance) {
        return grid.withBranches(grid.branches().stream()
                .map(branch -> branch.isSwitch()
                        ? new Branch(
                                branch.from(),
                                branch.to(),
                                0,
                                reactance,
                                0,
                                branch.rateA(),
                                0,
                                0,
                                0,
                                0,
                                branch.closed(),
                                0,
                                0)
                        : branch)
                .toList());
    }

    /** Gives every line conductance, unequal shunts, and a limit in amperes that is higher at one end. */
    public static Grid withLineDetails(Random random, Grid grid) {
        return grid.withBranches(grid.branches().stream()
                .map(line -> line.isSwitch()
                        ? line
                        : new Branch(
                                line.from(),
                                line.to(),
                                line.resistance(),
                                line.reactance(),
                                line.charging(),
                                line.rateA(),
                                0,
                                line.rateC(),
                                line.tap(),
                                line.shiftDeg(),
                                line.closed(),
                                line.minAngleDeg(),
                                line.maxAngleDeg(),
                                new Branch.EndShunts(
                                        random.nextDouble(0.003),
                                        random.nextDouble(-0.02, 0.02),
                                        random.nextDouble(0.003),
                                        random.nextDouble(-0.02, 0.02)),
                                random.nextBoolean()
                                        ? new Branch.RatingBasis(true, 1, 1.1)
                                        : new Branch.RatingBasis(true, 1.1, 1),
                                Label.NONE))
                .toList());
    }

    /**
     * Moves each generator behind a step-up transformer, from where it holds its old bus. The last one becomes two, with a
     * transformer each and unequal reactive ranges.
     */
    public static Grid withStepUps(Grid grid) {
        List<Generator> units = new ArrayList<>(grid.generators());
        units.add(units.get(units.size() - 1).withOutput(0, 0, 1));
        Grid result = grid.withBuses(
                grid.buses().stream().map(bus -> bus.withType(Bus.Type.LOAD)).toList());
        for (int i = 0; i < units.size(); i++) {
            Generator unit = units.get(i);
            int terminal = result.buses().size();
            double range = i == units.size() - 1 ? 0.4 : 1;
            result = result.plus(new Bus(
                            terminal + 1,
                            i == 0 ? Bus.Type.REFERENCE : Bus.Type.GENERATOR,
                            0,
                            0,
                            0,
                            0,
                            1,
                            1,
                            0,
                            110,
                            0.9,
                            1.1,
                            ""))
                    .plus(new Branch(terminal, unit.bus(), 0.001, 0.04, 0, 0, 0, 0, 0, 0, true, 0, 0));
            units.set(
                    i,
                    new Generator(
                            terminal,
                            unit.outputMw(),
                            0,
                            unit.minMw(),
                            unit.maxMw(),
                            range * unit.minMvar() / 2,
                            range * unit.maxMvar(),
                            1.02,
                            true,
                            0,
                            unit.cost(),
                            unit.kind(),
                            unit.bus(),
                            Label.NONE));
        }
        return result.withGenerators(units);
    }

    private static Grid spread(Random random, Grid grid, int bus, double rating) {
        List<Bus> buses = new ArrayList<>(grid.buses());
        List<Integer> sections = new ArrayList<>(List.of(bus));
        Bus whole = grid.bus(bus);
        int count = random.nextInt(2, 5);
        buses.set(bus, whole.withLoad(whole.loadMw() / count, whole.loadMvar() / count));
        List<Branch> switches = new ArrayList<>();
        while (sections.size() < count) {
            switches.add(ideal(sections.get(random.nextInt(sections.size())), buses.size(), rating, true));
            sections.add(buses.size());
            buses.add(buses.get(bus)
                    .renamed(buses.size() + 1, Label.NONE)
                    .withShunt(0, 0)
                    .withType(whole.type() == Bus.Type.LOAD ? Bus.Type.LOAD : Bus.Type.GENERATOR));
        }
        while (random.nextBoolean()) {
            switches.add(ideal(
                    sections.get(count - 1), sections.get(random.nextInt(count - 1)), rating, random.nextInt(3) > 0));
        }
        IntUnaryOperator moved = end -> end == bus ? sections.get(random.nextInt(count)) : end;
        Stream<Branch> lines = grid.branches().stream()
                .map(line -> line.withEnds(moved.applyAsInt(line.from()), moved.applyAsInt(line.to())));
        // The first generator stays, to keep the reference bus one.
        List<Generator> units = IntStream.range(0, grid.generators().size())
                .mapToObj(i -> i == 0
                        ? grid.generator(i)
                        : grid.generator(i)
                                .withBus(moved.applyAsInt(grid.generator(i).bus())))
                .toList();
        return grid.withBuses(buses)
                .withBranches(Stream.concat(lines, switches.stream()).toList())
                .withGenerators(units);
    }

    private static Branch ideal(int from, int to, double rating, boolean closed) {
        return new Branch(from, to, 0, 0, 0, rating, 0, 0, 0, 0, closed, 0, 0);
    }
}
