package gridstep.topology.feeder.chain;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.GridBuilder;
import gridstep.grid.Label;
import gridstep.task.request.Model;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import java.util.Arrays;
import java.util.Random;

/** Random feeders, each with its own choice of all that the chains' bound must allow for. */
final class VariedFeeders {
    private final Random random;
    private final int buses;
    private final GridBuilder grid = new GridBuilder();
    private final int substations;
    private final boolean generation;
    private final boolean shunts;
    private final boolean taps;
    private final boolean oddImpedances;
    private final boolean parallel;
    private final double rating;
    private final double band;

    private VariedFeeders(Random random, int buses) {
        this.random = random;
        this.buses = buses;
        substations = oneIn(3) ? random.nextInt(2, 4) : 1;
        generation = oneIn(2);
        shunts = oneIn(2);
        taps = oneIn(3);
        oddImpedances = oneIn(3);
        parallel = oneIn(3);
        rating = oneIn(3) ? random.nextDouble(1, 2.5) * buses : 0;
        band = oneIn(2) ? random.nextDouble(0.02, 0.06) : 0.15;
    }

    static TopProblem draw(long seed, int buses, int ties) {
        // The first draws of neighbouring seeds are alike.
        return new VariedFeeders(new Random(new Random(seed).nextLong()), buses).problem(ties);
    }

    private TopProblem problem(int ties) {
        for (int bus = 0; bus < buses; bus++) {
            addBus(bus);
        }
        for (int bus = substations; bus < buses; bus++) {
            addCorridor(random.nextInt(Math.max(0, bus - 3), bus), bus, true);
        }
        for (int tie = 0; tie < ties; tie++) {
            int to = random.nextInt(4, buses);
            addCorridor(random.nextInt(to - 3), to, tie == 0 && oneIn(5));
        }
        TopProblem all = TopProblems.of(grid.build(), Model.DISTFLOW, 1000);
        boolean few = oneIn(3);
        int[] switchable = Arrays.stream(all.switchable())
                .filter(branch -> !few || !oneIn(4))
                .toArray();
        int changes = oneIn(3) ? random.nextInt(2, 2 * ties) : switchable.length;
        return all.among(new TopProblem.Choices(
                all.initial(), switchable, changes, 0, oneIn(2) ? switchable : all.switchable()));
    }

    private void addBus(int bus) {
        boolean source = bus < substations;
        double mw = oneIn(6) ? 0 : random.nextDouble(0.5, 4);
        double mvar = mw * random.nextDouble(shunts ? -0.3 : 0.1, 0.7);
        double capacitor = shunts && oneIn(4) ? random.nextDouble(-2, 6) : 0;
        Bus.Type type = source ? Bus.Type.REFERENCE : Bus.Type.LOAD;
        grid.bus(new Bus(bus + 1, type, mw, mvar, 0, capacitor, 1, 1, 0, 11, 1 - band, 1 + band / 2, ""));
        if (source || (generation && oneIn(4))) {
            grid.generator(new Generator(
                    bus,
                    random.nextDouble(12),
                    random.nextDouble(-3, 3),
                    -1000,
                    1000,
                    -1000,
                    1000,
                    random.nextDouble(0.99, 1.01),
                    true,
                    0,
                    Cost.Polynomial.FREE));
        }
    }

    private void addCorridor(int first, int second, boolean closed) {
        boolean reversed = oneIn(2);
        int from = reversed ? second : first;
        int to = reversed ? first : second;
        double tap = taps && oneIn(4) ? random.nextDouble(0.97, 1.03) : 0;
        grid.branch(
                oddImpedances && oneIn(8)
                        ? Branch.idealSwitch(from, to, closed, Label.NONE)
                        : circuit(from, to, tap, closed));
        if (parallel && oneIn(6)) {
            boolean turned = tap == 0 && oneIn(2);
            grid.branch(circuit(turned ? to : from, turned ? from : to, tap, closed && oneIn(2)));
        }
    }

    private Branch circuit(int from, int to, double tap, boolean closed) {
        double size = random.nextDouble(1, 10) / (buses * buses);
        double resistance = oddImpedances && oneIn(8) ? 0 : size;
        double reactance = oddImpedances && resistance > 0 && oneIn(8) ? 0 : size * random.nextDouble(0.3, 3);
        return new Branch(
                from,
                to,
                resistance,
                reactance,
                shunts && oneIn(2) ? random.nextDouble(0.02) : 0,
                rating * random.nextDouble(0.5, 1.5),
                0,
                0,
                tap,
                0,
                closed,
                0,
                0,
                shunts && oneIn(5) ? endShunts() : Branch.EndShunts.NONE,
                oneIn(3) ? new Branch.RatingBasis(true, 1, 1.2) : Branch.RatingBasis.APPARENT_POWER,
                Label.NONE);
    }

    private Branch.EndShunts endShunts() {
        return new Branch.EndShunts(
                random.nextDouble(3e-4),
                random.nextDouble(-0.01, 0.01),
                random.nextDouble(3e-4),
                random.nextDouble(-0.01, 0.01));
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }
}
