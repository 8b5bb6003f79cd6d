package gridstep.topology.feeder;

import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.topology.TopProblem;
import gridstep.topology.feeder.LossModel.Exchange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Iterated local search by branch exchange. Random exchanges perturb the best topology, a descent on the {@link LossModel}
 * follows, and the power flow evaluates each result that is near the best. The seed is fixed, so a request always gets the
 * same answer.
 */
final class BranchExchange {
    static final String STAGE = "Exchanging branches";

    /** The loss model's relative error in comparing two topologies. */
    private static final double MODEL_ERROR = 0.01;

    private static final int IDLE_RESTARTS_EACH_TIE = 150;
    private static final int MAX_PERTURBATION = 6;
    private static final int KEPT = 200;

    private final TopProblem problem;
    private final FeederPricer pricer;
    private final Budget budget;
    private final BitSet switchable = new BitSet();
    private final Random random = new Random(0);
    private final Set<Topology> evaluated = new HashSet<>();
    private final List<Candidate> found = new ArrayList<>();
    private Candidate best;
    private LossModel model;
    private double modelled;

    BranchExchange(TopProblem problem, FeederPricer pricer, VerifiedDispatch start, Budget budget) {
        this.problem = problem;
        this.pricer = pricer;
        this.budget = budget;
        Arrays.stream(problem.switchable()).forEach(switchable::set);
        best = start.candidate();
        found.add(best);
        model = new LossModel(start.state());
        modelled = model.at(best.topology());
    }

    /** The best topologies that it meets, best first. */
    List<Candidate> run() {
        evaluate(descend(best.topology()));
        descendOnPowerFlow();
        int maxIdle = IDLE_RESTARTS_EACH_TIE * ties(best.topology()).length;
        for (int idle = 0; idle < maxIdle && !budget.isSpent(); idle++) {
            Topology localOptimum = descend(perturb(best.topology()));
            if ((!best.fits() || model.at(localOptimum) < (1 + MODEL_ERROR) * modelled) && evaluate(localOptimum)) {
                descendOnPowerFlow();
                idle = 0;
            }
        }
        return found.stream().sorted(Candidate.RANK).limit(KEPT).toList();
    }

    /** Exchanges that the power flow confirms, until none is left. Outside the limits, one may well raise the losses. */
    private void descendOnPowerFlow() {
        boolean improved = true;
        while (improved) {
            Topology centre = best.topology();
            double tolerated = best.fits() ? MODEL_ERROR * modelled : Double.POSITIVE_INFINITY;
            List<Exchange> exchanges = exchanges(centre, tolerated);
            exchanges.sort(Comparator.comparingDouble(Exchange::change));
            improved = exchanges.stream().anyMatch(exchange -> !budget.isSpent() && evaluate(after(centre, exchange)));
        }
    }

    private Topology descend(Topology start) {
        Topology topology = start;
        while (true) {
            List<Exchange> gains = exchanges(topology, -1e-9 * Math.abs(modelled) - Double.MIN_NORMAL);
            if (gains.isEmpty() || budget.isSpent()) {
                return topology;
            }
            // Any gain, not the greatest, which would often just undo the perturbation.
            topology = after(topology, gains.get(random.nextInt(gains.size())));
        }
    }

    private Topology perturb(Topology start) {
        Topology topology = start;
        for (int left = 1 + random.nextInt(MAX_PERTURBATION); left > 0; left--) {
            List<Exchange> all = exchanges(topology, Double.POSITIVE_INFINITY);
            topology = all.isEmpty() ? topology : after(topology, all.get(random.nextInt(all.size())));
        }
        return topology;
    }

    /** Those that are allowed, and change the modelled losses by less than this. */
    private List<Exchange> exchanges(Topology topology, double below) {
        model.at(topology);
        Topology initial = problem.initial();
        int spare = problem.maxChanges() - problem.changes(topology);
        List<Exchange> exchanges = new ArrayList<>();
        for (int tie : ties(topology)) {
            model.exchanges(tie, (close, open, change) -> {
                int added = (initial.isOpen(close) ? 1 : -1) + (initial.isClosed(open) ? 1 : -1);
                if (change < below && switchable.get(open) && added <= spare) {
                    exchanges.add(new Exchange(close, open, change));
                }
            });
        }
        return exchanges;
    }

    /** Returns whether the topology is the new best. */
    private boolean evaluate(Topology topology) {
        VerifiedDispatch solved =
                evaluated.add(topology) ? pricer.solve(topology).orElse(null) : null;
        if (solved == null) {
            return false;
        }
        Candidate candidate = solved.candidate();
        found.add(candidate);
        if (Candidate.RANK.compare(candidate, best) >= 0) {
            return false;
        }
        best = candidate;
        model = new LossModel(solved.state());
        modelled = model.at(topology);
        budget.report(STAGE, best.fits() ? best.cost() : Double.NaN, Double.NaN);
        return true;
    }

    private int[] ties(Topology topology) {
        return Arrays.stream(topology.open()).filter(switchable::get).toArray();
    }

    private static Topology after(Topology topology, Exchange exchange) {
        return topology.switched(exchange.close(), exchange.open());
    }
}
