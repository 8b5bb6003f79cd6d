package gridstep.topology.dc;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The search for many changes: wider and wider beams and then annealing on one core, and annealing alone on the other,
 * each until it stalls. Where annealing would take too long, iterated greedy search takes its place and that of the widest beams. They share nothing until both have ended, so the answer does not depend on which is the faster.
 */
final class LocalSearch {
    private static final int FIRST_WIDTH = 6;
    private static final int WIDTH_GROWTH = 3;
    private static final int IDLE_BEAMS = 2;

    /** How many of a beam's best topologies get their changes exchanged. */
    private static final int EXCHANGED = 3;

    /** Temperatures as shares of the saving so far. A run cools from HOT to WARM, and from its best topology to COLD. */
    private static final double HOT = 0.04;

    private static final double WARM = 0.008;
    private static final double COLD = 0.001;
    private static final int STEPS_EACH_CHANGE = 200;
    private static final int MAX_STEPS = 4000;
    private static final int IDLE_RUNS = 4;

    /** The most steps × candidates × blocks for one annealing run. Beyond it, iterated greedy search does better. */
    private static final double MAX_WORK = 1e8;

    /** Before iterated greedy search, wider beams than this gain less than it does in their time. */
    private static final int WIDEST_BEFORE_GREEDY = 6;
    /** Times the square of the number of changes. */
    private static final int IDLE_ROUNDS = 3;
    /** A gain below this share is no reason to go on. */
    private static final double GAIN = 1e-4;

    private final PtdfTable table;
    private final DcPricer pricer;
    private final int steps;
    private final boolean anneals;

    LocalSearch(PtdfTable table, DcPricer pricer) {
        this.table = table;
        this.pricer = pricer;
        steps = Math.min(STEPS_EACH_CHANGE * table.problem.maxChanges(), MAX_STEPS);
        anneals = (double) steps * table.candidates() * table.merit.size() <= MAX_WORK;
    }

    void run(Budget budget) {
        Incumbent incumbent = pricer.incumbent;
        Topology start = incumbent.bestTopology();
        CompletableFuture<List<Topology>> beside = CompletableFuture.supplyAsync(
                () -> anneals ? anneal(start, 0, budget.quiet()) : iterateApart(start, budget.quiet()),
                work -> new Thread(work).start());
        BeamSearch beam = new BeamSearch(table, pricer);
        widen(beam, budget);
        List<Topology> found = new ArrayList<>();
        if (!anneals) {
            iterate(beam, pricer, incumbent.bestTopology(), 1, budget);
        } else if (!incumbent.isGapClosed()) {
            found.addAll(anneal(start, 1, budget.quiet()));
        }
        found.addAll(beside.join());
        Budget finishing = StallCriterion.atLeastGrace(budget);
        found.forEach(topology -> pricer.price(topology, finishing));
    }

    private void widen(BeamSearch beam, Budget budget) {
        Incumbent incumbent = pricer.incumbent;
        for (int width = FIRST_WIDTH, idle = 0;
                idle < IDLE_BEAMS && (anneals || width <= WIDEST_BEFORE_GREEDY) && !budget.isSpent();
                width *= WIDTH_GROWTH) {
            double before = incumbent.cost();
            beam.from(new int[0], width, budget).stream().limit(EXCHANGED).forEach(node -> beam.exchange(node, budget));
            idle = incumbent.isGapClosed() ? IDLE_BEAMS : gains(incumbent.cost(), before) ? 0 : idle + 1;
        }
    }

    /** On a pricer of its own. Returns the best topology of each number of changes, the best first. */
    private List<Topology> iterateApart(Topology start, Budget budget) {
        Incumbent own = new Incumbent(table.problem, Subproblem.NONE, budget);
        own.raiseBound(table.merit.copperPlate());
        try (DcPricer ownPricer = new DcPricer(own)) {
            iterate(new BeamSearch(table, ownPricer), ownPricer, start, 0, budget);
        }
        return own.answer().tradeOff().values().stream()
                .sorted(Candidate.RANK)
                .map(Candidate::topology)
                .toList();
    }

    private void iterate(BeamSearch beam, DcPricer own, Topology start, long seed, Budget budget) {
        double initial = own.price(table.problem.initial(), budget).score();
        for (BeamSearch.Node node : beam.node(table.columnsOf(start), budget)) {
            IteratedGreedy greedy = new IteratedGreedy(table, beam, beam.exchange(node, budget), initial, seed);
            int changes = Math.min(table.maxChanges(), MAX_STEPS / STEPS_EACH_CHANGE);
            for (int idle = 0;
                    idle < IDLE_ROUNDS * changes * changes && !budget.isSpent() && !own.incumbent.isGapClosed(); ) {
                double before = greedy.bestScore();
                greedy.round(budget);
                idle = gains(greedy.bestScore(), before) ? 0 : idle + 1;
            }
        }
    }

    /** Returns the best topology of each run that improved, the best first. */
    private List<Topology> anneal(Topology start, long seed, Budget budget) {
        List<Topology> found = new ArrayList<>();
        Incumbent own = new Incumbent(table.problem, Subproblem.NONE, budget);
        own.raiseBound(table.merit.copperPlate());
        try (DcPricer ownPricer = new DcPricer(own)) {
            double initial = ownPricer.price(table.problem.initial(), budget).score();
            double reached = ownPricer.price(start, budget).score();
            // Where the start does not fit, or nothing has been saved yet, what could at most be saved sets the scale.
            double room = reached - table.merit.copperPlate();
            double scale = Math.max(Math.min(initial - reached, room), room / 10);
            Annealing annealing = new Annealing(table, ownPricer, seed);
            BeamSearch beam = new BeamSearch(table, ownPricer);
            for (int idle = 0; idle < IDLE_RUNS && !budget.isSpent() && !own.isGapClosed(); ) {
                double before = own.cost();
                int[] rough = annealing.cool(new int[0], HOT * scale, WARM * scale, steps, budget);
                int[] fine = annealing.cool(rough, WARM * scale, COLD * scale, steps / 3, budget);
                beam.from(fine, 1, budget).stream().limit(1).forEach(node -> beam.exchange(node, budget));
                own.best().filter(best -> best.cost() < before).ifPresent(best -> found.add(0, best.topology()));
                idle = gains(own.cost(), before) ? 0 : idle + 1;
            }
        }
        return found;
    }

    private static boolean gains(double cost, double before) {
        return cost + GAIN * Math.abs(cost) < before;
    }
}
