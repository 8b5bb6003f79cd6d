package gridstep.topology.relief;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.Objective;
import gridstep.opf.VerifiedDispatch;
import gridstep.security.Outage;
import gridstep.security.OutageScan;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.TargetCost;
import gridstep.topology.TopProblem;
import gridstep.topology.levels.Scorer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Prices topologies at the given dispatch by their power flow. With outages, a score takes only those that were the worst
 * for some limit in an earlier topology, which makes it a lower bound, and a confirmation takes them all.
 */
final class FlowPricer implements Scorer {
    private final TopProblem problem;
    private final Incumbent incumbent;
    private final Network network;
    private final PowerFlow flow;
    private final LimitCheck limits;
    private final Optional<FlowEstimate> estimate;
    private final Set<Integer> watched = new LinkedHashSet<>();

    /** No switching is to blame for an outage that has no solution in the initial topology either. */
    private final Set<Integer> unsolvedAtFirst = new HashSet<>();

    FlowPricer(Incumbent incumbent, NetworkModel dc) {
        this.incumbent = incumbent;
        problem = incumbent.problem();
        network = problem.network();
        flow = problem.model().powerFlow(network, problem.dispatch(), problem.initial());
        limits = new LimitCheck(network, problem.limits());
        estimate = FlowEstimate.of(problem, dc);
    }

    @Override
    public Optional<Candidate> score(Topology topology, Budget budget) {
        if (!(flow.solveWarm(topology) instanceof State state)) {
            return Optional.empty();
        }
        Candidate intact = new Candidate(
                topology,
                problem.dispatch(),
                problem.opf().objective().of(state, problem.dispatch()),
                limits.excess(state) * LimitCheck.RESOLUTION);
        return Optional.of(
                withOutages(intact, watched.stream().mapToInt(Integer::intValue).toArray(), budget));
    }

    @Override
    public void confirm(Candidate scored, Budget budget) {
        consider(scored.topology(), budget);
    }

    @Override
    public Optional<List<Topology>> ranked(Topology parent, List<Topology> children) {
        return flow.solveWarm(parent) instanceof State state
                ? estimate.map(dc -> dc.ranked(state, children, watched))
                : Optional.empty();
    }

    /** Prices a topology from a cold start and with every outage, and offers it. */
    void consider(Topology topology, Budget budget) {
        if (incumbent.hasSeen(topology) || !(flow.solve(topology) instanceof State state)) {
            return;
        }
        Candidate intact =
                VerifiedDispatch.of(problem.opf(), state, problem.dispatch()).candidate();
        Candidate full = withOutages(
                intact, problem.security().map(SecurityCriterion::outages).orElse(new int[0]), budget);
        if (problem.security().isEmpty() || !budget.isSpent()) {
            incumbent.offer(
                    topology, new TargetCost(Optional.of(full), full.fits() ? full.cost() : Double.POSITIVE_INFINITY));
        }
    }

    /** An overload after an outage adds to the objective {@code overload}. For any other, it is a violation. */
    private Candidate withOutages(Candidate intact, int[] outages, Budget budget) {
        SecurityCriterion criterion = problem.security().orElse(null);
        if (criterion == null) {
            return intact;
        }
        Topology topology = intact.topology();
        double cost = intact.cost();
        double excess = intact.excess() + criterion.splitting(topology).size();
        Map<Violation.Subject, OutageScan.Overload> worst = new LinkedHashMap<>();
        for (Outage outage : insecure(topology, outages, criterion, budget)) {
            excess += outage.solved() || isExcused(topology, outage.branch()) ? 0 : 1;
            outage.violations()
                    .forEach(violation -> worst.merge(
                            violation.subject(),
                            new OutageScan.Overload(outage.branch(), violation),
                            OutageScan.Overload::worse));
        }
        for (OutageScan.Overload each : worst.values()) {
            Violation violation = each.violation();
            if (!(problem.opf().objective() instanceof Objective.Overload)) {
                excess += violation.overshoot();
                watched.add(each.outage());
            } else if (violation.kind() == Violation.Kind.LOADING) {
                cost += violation.overshoot() * network.grid().baseMva();
                watched.add(each.outage());
            }
        }
        return new Candidate(topology, intact.dispatch(), cost, excess);
    }

    private List<Outage> insecure(Topology topology, int[] outages, SecurityCriterion criterion, Budget budget) {
        PowerFlow after = problem.model().limitedFlow(network, problem.dispatch(), topology);
        return Outage.insecure(after, topology, outages, new LimitCheck(network, criterion.limits()), budget::isSpent);
    }

    private boolean isExcused(Topology topology, int outage) {
        if (topology.equals(problem.initial()) && problem.opf().objective() instanceof Objective.Overload) {
            unsolvedAtFirst.add(outage);
        }
        return unsolvedAtFirst.contains(outage);
    }
}
