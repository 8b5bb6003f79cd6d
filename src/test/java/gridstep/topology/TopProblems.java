package gridstep.topology;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.RandomGrids;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Problems for the tests of this package and its folders and its folders. */
public final class TopProblems {
    private TopProblems() {}

    public static TopProblem of(Grid grid, Model model, int maxChanges) {
        return of(grid, model, maxChanges, 0, false);
    }

    public static TopProblem of(Grid grid, Model model, int maxChanges, int minInService, boolean secure) {
        Network network = new Network(grid, grid.topology(), model.reconfiguresFeeders());
        // Emergency limits are wide here, or hardly a random grid would survive an outage.
        Limits emergency = Limits.emergency(grid, new Limits.Settings(1.8, 0.05, 1, null));
        return model.top(
                network,
                new TopProblem.Choices(grid.topology(), network.branches(), maxChanges, minInService),
                Limits.normal(grid, Limits.Settings.DEFAULT),
                grid.dispatch(),
                secure ? Optional.of(new SecurityCriterion(network, grid.topology(), emergency)) : Optional.empty(),
                Solver.HIGHS);
    }

    /** A random mesh with linear, quadratic and piecewise costs, minimum outputs, and now and then a second reference. */
    public static Grid mixed(Random random, int buses, int loops) {
        Grid grid = RandomGrids.meshed(random, buses, loops);
        List<Generator> generators = new ArrayList<>();
        for (Generator unit : grid.generators()) {
            double slope = unit.cost().at(1);
            double max = unit.maxMw();
            Cost cost =
                    switch (random.nextInt(3)) {
                        case 0 -> new Cost.Polynomial(0, slope, 7);
                        case 1 -> new Cost.Polynomial(random.nextDouble(0.1), slope, 0);
                        default ->
                            new Cost.Piecewise(List.of(
                                    new Cost.Point(10, 50),
                                    new Cost.Point(40, 50 + 30 * slope),
                                    new Cost.Point(60, 50 + 60 * slope)));
                    };
            generators.add(new Generator(unit.bus(), 0, 0, random.nextInt(8), max, -max, max, 1, true, 0, cost));
        }
        List<Bus> all = new ArrayList<>(grid.buses());
        if (random.nextInt(5) == 0) {
            Bus bus = all.get(generators.get(1).bus());
            all.set(
                    generators.get(1).bus(),
                    new Bus(bus.number(), Bus.Type.REFERENCE, bus.loadMw(), 0, 0, 0, 1, 1, -1, 110, 0.94, 1.06, ""));
        }
        return grid.withGenerators(generators).withBuses(all);
    }

    /** The same with a link to the last bus, which loses 1 MW and 4%, has a cost, and can run either way. */
    public static Grid withDcLine(Random random, int buses, int loops) {
        Grid grid = mixed(random, buses, loops);
        List<Generator> all = new ArrayList<>(grid.generators());
        DcLine line = new DcLine(all.size(), all.size() + 1, 1, 0.04);
        Cost cost = new Cost.Polynomial(0.05 * random.nextInt(2), random.nextInt(-2, 3), 0);
        all.add(new Generator(
                random.nextInt(buses - 1), 0, 0, -30, 10, -9, 9, 1, true, 0, cost, Generator.Kind.CONVERTER));
        all.add(new Generator(
                buses - 1,
                -1,
                0,
                line.receivedFor(-10),
                line.receivedFor(30),
                -9,
                9,
                1,
                true,
                0,
                Cost.Polynomial.FREE,
                Generator.Kind.CONVERTER));
        return new Grid(grid.baseMva(), grid.buses(), grid.branches(), all, List.of(line));
    }

    public static Branch resistive(int from, int to, double impedance, boolean closed) {
        return new Branch(from - 1, to - 1, impedance, impedance, 0, 0, 0, 0, 0, 0, closed, 0, 0);
    }
}
