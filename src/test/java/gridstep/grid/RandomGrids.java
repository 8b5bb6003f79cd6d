package gridstep.grid;

import java.util.Random;

/** Small seeded grids for property tests. */
public final class RandomGrids {
    private RandomGrids() {}

    /**
     * A congested mesh: a random tree plus {@code loops} further branches, some of them parallel or open. It has taps, phase
     * shifters, shunts, tight angle limits, two areas, and three generators that share the load evenly.
     */
    public static Grid meshed(Random random, int buses, int loops) {
        GridBuilder grid = new GridBuilder();
        double load = 0;
        for (int bus = 1; bus <= buses; bus++) {
            double mw = random.nextDouble(5, 50);
            load += mw;
            Bus.Type type = bus == 1 ? Bus.Type.REFERENCE : Bus.Type.GENERATOR;
            double shunt = random.nextInt(4) == 0 ? random.nextDouble(3) : 0;
            grid.bus(new Bus(bus, type, mw, mw / 4, shunt, 2 * shunt, 1 + bus % 2, 1, 0, 110, 0.94, 1.06, ""));
        }
        for (int i = 1; i < buses + loops; i++) {
            int to = i < buses ? i : random.nextInt(1, buses);
            grid.branch(branch(random, random.nextInt(to), to, i < buses || random.nextInt(3) > 0));
        }
        for (int i = 0; i < 3; i++) {
            grid.generator(i == 0 ? 1 : random.nextInt(2, buses + 1), load / 3, 0.8 * load, random.nextInt(10, 60));
        }
        return grid.build();
    }

    /** A radial feeder from one substation, with {@code ties} open tie switches after its closed branches. */
    public static Grid feeder(Random random, int buses, int ties) {
        GridBuilder grid = new GridBuilder().bus(0);
        for (int bus = 2; bus <= buses; bus++) {
            double mw = random.nextDouble(0.5, 4);
            grid.bus(mw, mw * random.nextDouble(0.2, 0.6), 1 + bus % 2);
        }
        for (int i = 1; i < buses + ties; i++) {
            int to = i < buses ? i : random.nextInt(2, buses);
            int from = i < buses ? random.nextInt(Math.max(0, to - 3), to) : random.nextInt(to - 1);
            double resistance = random.nextDouble(0.02, 0.1);
            double reactance = resistance * random.nextDouble(0.5, 1.5);
            grid.branch(new Branch(from, to, resistance, reactance, 0, 4.0 * buses, 0, 0, 0, 0, i < buses, 0, 0));
        }
        return grid.generator(1, 0, 1000, 20).atDistributionVoltage().build();
    }

    /** A connected topology that differs from the given one in {@code changes} branches, or in fewer if none is found. */
    public static Topology near(Random random, Network network, Topology topology, int changes) {
        int branches = network.grid().branches().size();
        for (int attempt = 0; attempt < 200 && changes <= branches; attempt++) {
            Topology other = topology.switched(
                    random.ints(0, branches).distinct().limit(changes).toArray());
            if (network.isConnected(other)) {
                return other;
            }
        }
        return near(random, network, topology, changes - 1);
    }

    private static Branch branch(Random random, int from, int to, boolean closed) {
        double reactance = random.nextDouble(0.04, 0.2);
        double rating = random.nextInt(8) == 0 ? 0 : random.nextDouble(35, 100);
        double rateC = random.nextInt(4) == 0 ? 1.1 * rating : 0;
        double tap = random.nextInt(6) == 0 ? random.nextDouble(0.97, 1.03) : 0;
        double shift = random.nextInt(10) == 0 ? random.nextDouble(-2, 2) : 0;
        double angle = random.nextInt(3) == 0 ? random.nextDouble(2, 6) : 0;
        return new Branch(
                from, to, reactance / 8, reactance, 0.02, rating, 0, rateC, tap, shift, closed, -1.5 * angle, angle);
    }
}
