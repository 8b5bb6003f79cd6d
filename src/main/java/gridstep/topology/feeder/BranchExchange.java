package gridstep.topology.feeder;

import gridstep.grid.Corridors;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.topology.TopProblem;
import gridstep.topology.feeder.LossModel.Exchange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    private final Corridors corridors;
    /** Every corridor closed, with the circuits that an exchange closes in it. */
    private final Topology meshed;

    private final double[] resistance;
    private final BitSet switchable = new BitSet();
    private final Random random = new Random(0);
    private final Set<Topology> evaluated = new HashSet<>();
    private final List<Candidate> found = new ArrayList<>();
    private final List<Candidate> steepest = new ArrayList<>();
    private Candidate best;
    private LossModel model;
    private double modelled;

    BranchExchange(TopProblem problem, FeederPricer pricer, VerifiedDispatch start, Budget budget) {
        this.problem = problem;
        this.pricer = pricer;
        this.budget = budget;
        corridors = problem.corridors();
        Arrays.stream(corridors.switchable()).forEach(switchable::set);
        meshed = problem.initial()
                .switched(switchable.stream().flatMap(this::toClose).toArray());
        resistance = IntStream.range(0, problem.network().grid().branches().size())
                .mapToDouble(branch -> corridors.circuits(branch).length == 0
                        ? 0
                        : corridors.impedance(meshed, branch).resistance())
                .toArray();
        best = start.candidate();
        found.add(best);
        model = new LossModel(start.state(), resistance);
        modelled = modelledAt(best.topology());
    }

    /** The best topologies that it meets, best first, and then those of a steepest descent from the start. */
    List<Candidate> run() {
        descendSteepest();
        evaluate(descend(best.topology()));
        descendOnPowerFlow();
        int maxIdle = IDLE_RESTARTS_EACH_TIE * ties(best.topology()).length;
        for (int idle = 0; idle < maxIdle && !budget.isSpent(); idle++) {
            Topology localOptimum = descend(perturb(best.topology()));
            if ((!best.fits() || modelledAt(localOptimum) < (1 + MODEL_ERROR) * modelled) && evaluate(localOptimum)) {
                descendOnPowerFlow();
                idle = 0;
            }
        }
        return Stream.concat(found.stream().sorted(Candidate.RANK).limit(KEPT), steepest.stream())
                .toList();
    }

    /** The greatest gain first, which shows what each further exchange is worth. */
    private void descendSteepest() {
        Topology topology = best.topology();
        for (List<Exchange> gains = gains(topology); !gains.isEmpty() && !budget.isSpent(); gains = gains(topology)) {
            topology = after(topology, Collections.min(gains, Comparator.comparingDouble(Exchange::change)));
            pricer.solve(topology).map(VerifiedDispatch::candidate).ifPresent(steepest::add);
        }
    }

    private List<Exchange> gains(Topology topology) {
        return exchanges(topology, -1e-9 * Math.abs(modelled) - Double.MIN_NORMAL);
    }

    /**
     * Exchanges, and switchings of parallel branches, that the power flow confirms, until none is left. Outside the limits,
     * or beside a loop that the loss model lacks, one may well raise the modelled losses.
     */
    private void descendOnPowerFlow() {
        boolean improved = true;
        while (improved) {
            Topology centre = best.topology();
            double tolerated =
                    best.fits() && !corridors.hasFixedLoop() ? MODEL_ERROR * modelled : Double.POSITIVE_INFINITY;
            List<Exchange> exchanges = exchanges(centre, tolerated);
            exchanges.sort(Comparator.comparingDouble(Exchange::change));
            Stream<Topology> parallel = Arrays.stream(corridors.parallel())
                    .mapToObj(centre::switched)
                    .filter(problem::admits);
            improved = Stream.concat(parallel, exchanges.stream().map(exchange -> after(centre, exchange)))
                    .anyMatch(next -> !budget.isSpent() && evaluate(next));
        }
    }

    private Topology descend(Topology start) {
        Topology topology = start;
        while (true) {
            List<Exchange> gains = gains(topology);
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
        modelledAt(topology);
        int spare = problem.maxChanges() - problem.changes(topology);
        List<Exchange> exchanges = new ArrayList<>();
        for (int tie : ties(topology)) {
            model.exchanges(tie, (close, open, change) -> {
                if (change < below
                        && switchable.get(open)
                        && addedChanges(topology, close, meshed) + addedChanges(topology, open, topology) <= spare) {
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
        model = new LossModel(solved.state(), resistance);
        modelled = modelledAt(topology);
        budget.report(STAGE, best.fits() ? best.cost() : Double.NaN, Double.NaN);
        return true;
    }

    private double modelledAt(Topology topology) {
        return model.at(corridors.reduced(topology));
    }

    private int[] ties(Topology topology) {
        return Arrays.stream(corridors.reduced(topology).open())
                .filter(switchable::get)
                .toArray();
    }

    /** Of a corridor that is open at the start: all its circuits, or only one where changes are scarce. */
    private IntStream toClose(int corridor) {
        boolean scarce = problem.maxChanges() < problem.switchable().length;
        return corridors.closedCircuits(problem.initial(), corridor).length > 0
                ? IntStream.empty()
                : scarce ? IntStream.of(corridor) : Arrays.stream(corridors.circuits(corridor));
    }

    /** What it adds to a topology's changes to operate those circuits of a corridor that are closed in a pattern. */
    private int addedChanges(Topology topology, int corridor, Topology pattern) {
        int added = 0;
        for (int branch : corridors.circuits(corridor)) {
            if (pattern.isClosed(branch)) {
                added += topology.isClosed(branch) == problem.initial().isClosed(branch) ? 1 : -1;
            }
        }
        return added;
    }

    private Topology after(Topology topology, Exchange exchange) {
        return topology.switched(corridors.closedCircuits(meshed, exchange.close()))
                .switched(corridors.closedCircuits(topology, exchange.open()));
    }
}
