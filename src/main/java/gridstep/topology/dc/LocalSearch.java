package gridstep.topology.dc;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.Appraiser;
import gridstep.topology.Incumbent;
import gridstep.topology.StallCriterion;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The search for many changes: wider and wider beams and then annealing on one core, and annealing alone on the other,
 * each until it stalls. They share nothing until both have ended, so the answer does not depend on which is the faster.
 */
final class LocalSearch {
    private static final int FIRST_WIDTH = 6;
    private static final int WIDTH_GROWTH = 3;
    private static final int IDLE_BEAMS = 2;

    /** How many of a beam's best topologies get their changes exchanged. */
    private static final int EXCHANGED = 3;

    /** Temperatures as shares of the saving so far: a walk cools to warm, and goes on from its best until it is cold. */
    private static final double HOT = 0.04;

    private static final double WARM = 0.008;
    private static final double COLD = 0.001;
    private static final int STEPS_EACH_CHANGE = 200;
    private static final int MAX_STEPS = 4000;
    private static final int IDLE_WALKS = 4;

    /** A step bounds every candidate at every block. Beyond this many of those for a walk, the beam does better alone. */
    private static final double MAX_WORK = 1e8;

    /** A gain below this share is no reason to go on. */
    private static final double GAIN = 1e-4;

    private final TopProblem problem;
    private final PtdfTable table;
    private final DcPricer pricer;
    private final Incumbent incumbent;

    LocalSearch(TopProblem problem, PtdfTable table, DcPricer pricer, Incumbent incumbent) {
        this.problem = problem;
        this.table = table;
        this.pricer = pricer;
        this.incumbent = incumbent;
    }

    void run(Budget budget) {
        Topology start = incumbent.best().map(Candidate::topology).orElse(problem.initial());
        CompletableFuture<List<Topology>> annealed =
                CompletableFuture.supplyAsync(() -> anneal(start, 0, budget.quiet()), work -> new Thread(work).start());
        BeamSearch beam = new BeamSearch(problem, table, pricer);
        for (int width = FIRST_WIDTH, idle = 0; idle < IDLE_BEAMS && !budget.isSpent(); width *= WIDTH_GROWTH) {
            double before = incumbent.cost();
            beam.from(new int[0], width, budget).stream().limit(EXCHANGED).forEach(node -> beam.exchange(node, budget));
            idle = incumbent.isSettled() ? IDLE_BEAMS : gains(incumbent.cost(), before) ? 0 : idle + 1;
        }
        List<Topology> found = incumbent.isSettled() ? new ArrayList<>() : anneal(start, 1, budget.quiet());
        found.addAll(annealed.join());
        Budget finishing = StallCriterion.atLeastGrace(budget);
        found.forEach(topology -> pricer.price(topology, finishing));
    }

    /** Returns the best of each walk that gained, the best first. */
    private List<Topology> anneal(Topology start, long seed, Budget budget) {
        int steps = Math.min(STEPS_EACH_CHANGE * problem.choices().maxChanges(), MAX_STEPS);
        List<Topology> found = new ArrayList<>();
        if ((double) steps * table.candidates() * table.merit.size() > MAX_WORK) {
            return found;
        }
        Incumbent own = new Incumbent(problem, Appraiser.NONE, budget);
        own.bound(table.merit.copperPlate());
        try (DcPricer ownPricer = new DcPricer(problem, own, table.merit)) {
            double initial = ownPricer.price(problem.initial(), budget).score();
            double reached = ownPricer.price(start, budget).score();
            // Where the start does not fit, or nothing has been saved yet, what could at most be saved sets the scale.
            double room = reached - table.merit.copperPlate();
            double scale = Math.max(Math.min(initial - reached, room), room / 10);
            Annealing annealing = new Annealing(problem, table, ownPricer, seed);
            BeamSearch beam = new BeamSearch(problem, table, ownPricer);
            for (int idle = 0; idle < IDLE_WALKS && !budget.isSpent() && !own.isSettled(); ) {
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
