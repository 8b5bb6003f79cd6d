package gridstep.referee;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small case, in the units of a MATPOWER file. The referee shares no code with the engine, which sees a grid only as
 * that file's text. Elements go by their index, from 0, and a topology is the bit mask of its open branches.
 */
record Grid(double baseKv, List<Bus> buses, List<Generator> generators, List<Branch> branches) {
    static final double BASE_MVA = 100;
    static final int LOAD_BUS = 1;
    static final int GENERATOR_BUS = 2;
    static final int REFERENCE_BUS = 3;

    record Range(double min, double max) {
        boolean holds(double value, double tolerance) {
            return value >= min - tolerance && value <= max + tolerance;
        }

        double at(double share) {
            return min + share * (max - min);
        }
    }

    record Bus(int type, double pd, double qd, double gs, double bs, double angleDeg, Range voltage) {}

    /** Its cost is price · P + curvature · P². */
    record Generator(
            int bus,
            boolean on,
            double mw,
            double mvar,
            double setpoint,
            Range active,
            Range reactive,
            double price,
            double curvature) {}

    record Impedance(double r, double x, double charging, double tap, double shiftDeg) {}

    /** A rating of 0 is none, and so is an angle limit of 360°. */
    record Branch(int from, int to, boolean closed, Impedance impedance, double rateA, double rateC, double angleDeg) {}

    static IntStream members(int mask) {
        return IntStream.range(0, Integer.SIZE).filter(branch -> has(mask, branch));
    }

    static boolean has(int mask, int branch) {
        return (mask >> branch & 1) == 1;
    }

    static int mask(IntStream branches) {
        return branches.map(branch -> 1 << branch).reduce(0, (some, more) -> some | more);
    }

    /** The empty set and the whole set included. */
    static IntStream subsets(int mask) {
        return IntStream.concat(IntStream.iterate(mask, part -> part != 0, part -> part - 1 & mask), IntStream.of(0));
    }

    static List<Integer> rows(int mask) {
        return members(mask).map(branch -> branch + 1).boxed().toList();
    }

    static int area(int bus) {
        return 1 + bus % 2;
    }

    IntStream busIndices() {
        return IntStream.range(0, buses.size());
    }

    IntStream branchIndices() {
        return IntStream.range(0, branches.size());
    }

    IntStream online() {
        return IntStream.range(0, generators.size())
                .filter(unit -> generators.get(unit).on());
    }

    IntStream onlineAt(int bus) {
        return online().filter(unit -> generators.get(unit).bus() == bus);
    }

    int open() {
        return mask(branchIndices().filter(branch -> !branches.get(branch).closed()));
    }

    boolean holdsVoltage(int bus) {
        return buses.get(bus).type() != LOAD_BUS && onlineAt(bus).findAny().isPresent();
    }

    boolean isReference(int bus) {
        return buses.get(bus).type() == REFERENCE_BUS && holdsVoltage(bus);
    }

    /** The first generator of a reference bus takes up the imbalance. */
    boolean isSlack(int unit) {
        int bus = generators.get(unit).bus();
        return isReference(bus) && onlineAt(bus).findFirst().orElseThrow() == unit;
    }

    /** The summed MW limits of a bus's generators. */
    Range active(int bus) {
        return sum(onlineAt(bus).mapToObj(unit -> generators.get(unit).active()).toList());
    }

    Range reactive(int bus) {
        return sum(
                onlineAt(bus).mapToObj(unit -> generators.get(unit).reactive()).toList());
    }

    Dispatch dispatch() {
        return new Dispatch(
                generators.stream().map(Generator::mw).toList(),
                generators.stream().map(Generator::mvar).toList(),
                generators.stream().map(Generator::setpoint).toList());
    }

    String toMatpower() {
        return "function mpc = drawn\nmpc.version = '2';\nmpc.baseMVA = " + BASE_MVA + ";\n"
                + table("bus", busIndices().mapToObj(this::busRow).toList())
                + table("gen", generators.stream().map(Grid::generatorRow).toList())
                + table("branch", branches.stream().map(Grid::branchRow).toList())
                + table(
                        "gencost",
                        generators.stream()
                                .map(unit -> row(2, 0, 0, 3, unit.curvature, unit.price, 0))
                                .toList());
    }

    private String busRow(int index) {
        Bus bus = buses.get(index);
        return row(index + 1, bus.type, bus.pd, bus.qd, bus.gs, bus.bs, area(index), 1)
                + row(bus.angleDeg, baseKv, 1, bus.voltage.max, bus.voltage.min);
    }

    private static String generatorRow(Generator unit) {
        return row(unit.bus + 1, unit.mw, unit.mvar, unit.reactive.max, unit.reactive.min, unit.setpoint, BASE_MVA)
                + row(unit.on ? 1 : 0, unit.active.max, unit.active.min);
    }

    private static String branchRow(Branch branch) {
        Impedance z = branch.impedance;
        return row(branch.from + 1, branch.to + 1, z.r, z.x, z.charging, branch.rateA, 0, branch.rateC)
                + row(z.tap, z.shiftDeg, branch.closed ? 1 : 0, -branch.angleDeg, branch.angleDeg);
    }

    private static String table(String name, List<String> rows) {
        return rows.stream().collect(Collectors.joining(";\n", "mpc." + name + " = [\n", ";\n];\n"));
    }

    private static String row(double... values) {
        return Arrays.stream(values).mapToObj(value -> " " + value).collect(Collectors.joining());
    }

    private static Range sum(List<Range> ranges) {
        return new Range(
                ranges.stream().mapToDouble(Range::min).sum(),
                ranges.stream().mapToDouble(Range::max).sum());
    }
}
