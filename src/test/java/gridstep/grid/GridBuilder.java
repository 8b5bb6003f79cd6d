package gridstep.grid;

import java.util.ArrayList;
import java.util.List;

/** Builds a small grid on a base of 100 MVA. Buses are numbered from 1 as they are added, and the first is the reference. */
public final class GridBuilder {
    private final List<Bus> buses = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();

    public GridBuilder bus(double loadMw) {
        return bus(loadMw, 0, 1);
    }

    public GridBuilder bus(double loadMw, double loadMvar, int area) {
        Bus.Type type = buses.isEmpty() ? Bus.Type.REFERENCE : Bus.Type.GENERATOR;
        return bus(new Bus(buses.size() + 1, type, loadMw, loadMvar, 0, 0, area, 1, 0, 110, 0.9, 1.1, ""));
    }

    public GridBuilder bus(Bus bus) {
        buses.add(bus);
        return this;
    }

    /** A closed, lossless line between two bus numbers. A rating of 0 is none. */
    public GridBuilder line(int from, int to, double reactance, double rating) {
        return branch(new Branch(from - 1, to - 1, 0, reactance, 0, rating, 0, 0, 0, 0, true, 0, 0));
    }

    /** The last branch is open in the case. */
    public GridBuilder open() {
        branches.add(branches.remove(branches.size() - 1).withClosed(false));
        return this;
    }

    public GridBuilder branch(Branch branch) {
        branches.add(branch);
        return this;
    }

    public GridBuilder generator(int bus, double outputMw, double maxMw, double costPerMwh) {
        Cost cost = new Cost.Polynomial(0, costPerMwh, 0);
        return generator(new Generator(bus - 1, outputMw, 0, 0, maxMw, -maxMw, maxMw, 1, true, 0, cost));
    }

    public GridBuilder generator(Generator generator) {
        generators.add(generator);
        return this;
    }

    /** Puts the buses so far at 11 kV, so that a radial grid is a feeder. */
    public GridBuilder atDistributionVoltage() {
        buses.replaceAll(bus -> new Bus(
                bus.number(),
                bus.type(),
                bus.loadMw(),
                bus.loadMvar(),
                bus.shuntMw(),
                bus.shuntMvar(),
                bus.area(),
                bus.voltage(),
                bus.angleDeg(),
                11,
                bus.minVoltage(),
                bus.maxVoltage(),
                bus.name()));
        return this;
    }

    /** The grid with one lossless DC link between two bus numbers, which is idle and can send up to so many MW. */
    public Grid buildWithDcLine(int from, int to, double maxMw) {
        List<Generator> all = new ArrayList<>(generators);
        all.add(new Generator(
                from - 1, 0, 0, -maxMw, 0, -1, 1, 1, true, 0, Cost.Polynomial.FREE, Generator.Kind.CONVERTER));
        all.add(new Generator(
                to - 1, 0, 0, 0, maxMw, -1, 1, 1, true, 0, Cost.Polynomial.FREE, Generator.Kind.CONVERTER));
        return new Grid(100, buses, branches, all, List.of(new DcLine(all.size() - 2, all.size() - 1, 0, 0)));
    }

    public Grid build() {
        return new Grid(100, buses, branches, generators, List.of());
    }
}
