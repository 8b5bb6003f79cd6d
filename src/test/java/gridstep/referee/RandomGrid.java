package gridstep.referee;

import gridstep.referee.Grid.Branch;
import gridstep.referee.Grid.Bus;
import gridstep.referee.Grid.Generator;
import gridstep.referee.Grid.Impedance;
import gridstep.referee.Grid.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Draws a meshed grid or a feeder of four to six buses, and perhaps a dead one. Its ratings and reactive limits lie near
 * its own flows, so that switching often breaks them and often does not.
 */
final class RandomGrid {
    private final Dice dice;
    private final boolean feeder;
    private final int size;
    private final int references;
    private final List<Bus> buses = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();

    private RandomGrid(Dice dice) {
        this.dice = dice;
        feeder = dice.chance(0.3);
        size = 4 + dice.below(3);
        references = dice.chance(0.25) ? 2 : 1;
    }

    static Grid draw(Dice dice) {
        return new RandomGrid(dice).draw();
    }

    private Grid draw() {
        List<Integer> plants = List.of(plantBus(), plantBus());
        IntStream.range(0, size).forEach(bus -> buses.add(bus(bus, plants.contains(bus))));
        addGenerators(plants);
        addBranches();
        if (dice.chance(0.15)) {
            buses.add(new Bus(Grid.LOAD_BUS, dice.among(List.of(0.0, 8.0, 8.0)), 0, 0, 0, 0, new Range(0.9, 1.1)));
            branches.add(branch(dice.below(size), size, false));
        }
        Grid loose = new Grid(feeder ? 11 : 230, buses, generators, branches);
        return new PowerFlow(loose, Model.AC, loose.dispatch())
                .solve(loose.open())
                .map(this::tightened)
                .orElse(loose);
    }

    private int plantBus() {
        return dice.chance(0.05) ? 0 : references + dice.below(size - references);
    }

    private Bus bus(int index, boolean hasPlant) {
        Range voltage = dice.chance(0.6) ? new Range(0.9, 1.1) : new Range(dice.between(0.93, 0.98), 1.05);
        if (index < references) {
            return new Bus(Grid.REFERENCE_BUS, 0, 0, 0, 0, index * dice.among(List.of(0.0, -1.0)), voltage);
        }
        int type = hasPlant && dice.chance(feeder ? 0.3 : 0.8) ? Grid.GENERATOR_BUS : Grid.LOAD_BUS;
        double gs = !feeder && dice.chance(0.1) ? 2 : 0;
        double bs = dice.chance(0.15) ? dice.between(-5, 10) : 0;
        return new Bus(type, dice.between(10, feeder ? 30 : 70), dice.between(0, feeder ? 10 : 25), gs, bs, 0, voltage);
    }

    /** One on each reference bus, and then two plants, which are the free generators of {@link Dispatches}. */
    private void addGenerators(List<Integer> plants) {
        double load = buses.stream().mapToDouble(bus -> bus.pd() + bus.gs()).sum();
        double[] setpoints = IntStream.range(0, size)
                .mapToDouble(bus -> dice.between(1.0, 1.04))
                .toArray();
        boolean quadratic = dice.chance(0.4);
        double rest = load;
        for (int bus : plants) {
            Range active = new Range(
                    dice.among(List.of(0.0, 0.0, 5.0)), Math.ceil(load * dice.between(0.3, feeder ? 0.5 : 1)));
            double mw = Math.floor(active.at(dice.between(0, 0.5)));
            boolean on = dice.chance(feeder ? 0.7 : 0.93);
            generators.add(generator(bus, on, mw, setpoints[bus], active, quadratic));
            rest -= on ? mw : 0;
        }
        for (int bus = 0; bus < references; bus++) {
            Range active = new Range(dice.chance(0.7) ? 0 : -50, Math.ceil(load * dice.between(0.6, 2.5)));
            generators.add(bus, generator(bus, true, rest / references, setpoints[bus], active, quadratic));
        }
    }

    private Generator generator(int bus, boolean on, double mw, double setpoint, Range active, boolean quadratic) {
        double curvature = quadratic ? dice.between(0.01, 0.1) : 0;
        return new Generator(
                bus,
                on,
                mw,
                dice.between(-2, 4),
                setpoint,
                active,
                new Range(-150, 150),
                dice.between(10, 40),
                curvature);
    }

    /** A tree from each reference bus, and further branches. In a feeder they are open, unless they are parallel. */
    private void addBranches() {
        for (int bus = feeder ? references : 1; bus < size; bus++) {
            branches.add(branch(dice.below(bus), bus, true));
        }
        if (dice.chance(0.3)) {
            Branch twin = dice.among(branches);
            branches.add(branch(twin.to(), twin.from(), dice.chance(0.7)));
        }
        for (int count = 0; count < 3; count++) {
            int from = dice.below(size);
            branches.add(branch(from, (from + 1 + dice.below(size - 1)) % size, !feeder && dice.chance(0.65)));
        }
    }

    private Branch branch(int from, int to, boolean closed) {
        double x = dice.between(0.03, feeder ? 0.08 : 0.16);
        double r = feeder ? dice.between(0.02, 0.06) : dice.between(0.002, 0.014);
        double charging = feeder || dice.chance(0.5) ? 0 : dice.between(0, 0.06);
        double tap = dice.chance(0.1) ? dice.between(0.97, 1.03) : 0;
        double shift = !feeder && dice.chance(0.06) ? dice.between(-3, 3) : 0;
        double angle = dice.among(List.of(360.0, 360.0, 360.0, 30.0, 30.0, 8.0));
        return new Branch(from, to, closed, new Impedance(r, x, charging, tap, shift), 0, 0, angle);
    }

    private Grid tightened(State start) {
        double room = dice.among(List.of(0.0, 10.0, 25.0, 50.0, 100.0));
        return new Grid(
                start.grid.baseKv(),
                buses,
                generators.stream()
                        .map(unit -> limited(unit, Grid.BASE_MVA * start.neededQ[unit.bus()]))
                        .toList(),
                start.grid
                        .branchIndices()
                        .mapToObj(branch -> rated(start, branch, room))
                        .toList());
    }

    private Generator limited(Generator unit, double neededMvar) {
        boolean holds = buses.get(unit.bus()).type() != Grid.LOAD_BUS;
        double middle = Math.round(holds ? neededMvar : unit.mvar());
        double spare = holds && unit.bus() >= references ? -5 : 1;
        Range reactive = dice.chance(unit.bus() < references ? 0.7 : 0.3)
                ? unit.reactive()
                : new Range(middle - dice.between(6, 40), middle + dice.between(spare, 20));
        return new Generator(
                unit.bus(),
                unit.on(),
                unit.mw(),
                unit.mvar(),
                unit.setpoint(),
                unit.active(),
                reactive,
                unit.price(),
                unit.curvature());
    }

    private Branch rated(State start, int index, double roomMva) {
        Branch own = branches.get(index);
        double carried = start.carries(index) ? Grid.BASE_MVA * start.loading(index) : 30;
        double rateA = dice.chance(0.15)
                ? 0
                : Math.ceil(carried * dice.between(0.85, 1.5) + roomMva * dice.between(0.3, 1) + 1);
        double rateC = dice.chance(0.3) ? Math.ceil(rateA * dice.between(0.9, 1.5)) : 0;
        return new Branch(own.from(), own.to(), own.closed(), own.impedance(), rateA, rateC, own.angleDeg());
    }

    /** It may turn a plant off, by leaving it less than its Pmin. */
    static Optional<Series> series(Dice dice, Grid grid) {
        int unit = grid.generators().size() - 1 - dice.below(2);
        double pmax = dice.chance(0.5)
                ? 0
                : dice.between(0, grid.generators().get(unit).active().max() / 2);
        return dice.chance(0.25)
                ? Optional.of(new Series(dice.among(List.of(0.8, 1.0, 1.0, 1.15)), unit, pmax))
                : Optional.empty();
    }
}
