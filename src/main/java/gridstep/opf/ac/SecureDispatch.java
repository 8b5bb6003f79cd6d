package gridstep.opf.ac;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.VerifiedDispatch;
import gridstep.security.Outage;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The preventive security-constrained optimal power flow of one topology. Outages are screened by DC distribution factors
 * and confirmed on the limited flow, and the worst that break a limit get a copy of the network, until none is left.
 */
public final class SecureDispatch {
    private static final int ROUNDS = 10;
    private static final int COPIES_EACH_ROUND = 4;

    private final DispatchProblem problem;
    private final SecurityCriterion criterion;
    private final LimitCheck emergency;
    private final Topology topology;
    private final Map<Integer, Limits> copies = new LinkedHashMap<>();

    private SecureDispatch(DispatchProblem problem, SecurityCriterion criterion, Topology topology) {
        this.problem = problem;
        this.criterion = criterion;
        this.topology = topology;
        emergency = new LimitCheck(problem.network(), criterion.limits());
    }

    /**
     * The optimum itself, if the problem has no outages. Empty if no secure dispatch below the cutoff was found, which proves nothing.
     *
     * @param optimum of the topology with no outage
     */
    public static Optional<Candidate> of(DispatchProblem problem, Candidate optimum, double cutoff, Budget budget) {
        SecurityCriterion criterion = problem.security().orElse(null);
        if (criterion == null) {
            return Optional.of(optimum);
        }
        return criterion.staysConnected(optimum.topology())
                ? new SecureDispatch(problem, criterion, optimum.topology()).solve(optimum, cutoff, budget)
                : Optional.empty();
    }

    private Optional<Candidate> solve(Candidate optimum, double cutoff, Budget budget) {
        Optional<Candidate> found = Optional.of(optimum);
        for (int round = 0; round < ROUNDS && !budget.isSpent(); round++) {
            Candidate at =
                    found.filter(next -> next.fits() && next.cost() < cutoff).orElse(null);
            if (at == null) {
                break;
            }
            PowerFlow flow = problem.model().limitedFlow(problem.network(), at.dispatch(), topology);
            List<Outage> insecure = insecure(flow, screened(flow), budget);
            insecure = insecure.isEmpty() ? insecure(flow, criterion.outages(), budget) : insecure;
            if (insecure.isEmpty()) {
                return found.filter(any -> !budget.isSpent());
            }
            hold(insecure);
            found = cheapest(at.dispatch(), budget);
        }
        return Optional.empty();
    }

    /** The outages that have a copy, and those that overload a branch most by the DC factors. */
    private int[] screened(PowerFlow flow) {
        Stream<Integer> byFactors =
                flow.solve(topology) instanceof State state ? criterion.screened(state).stream() : Stream.empty();
        return Stream.concat(copies.keySet().stream(), byFactors)
                .distinct()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private List<Outage> insecure(PowerFlow flow, int[] outages, Budget budget) {
        return Outage.insecure(flow, topology, outages, emergency, budget::isSpent).stream()
                .sorted(Comparator.comparingDouble(outage -> -outage.severity()))
                .toList();
    }

    private void hold(List<Outage> insecure) {
        int added = 0;
        for (Outage outage : insecure) {
            Limits held = copies.get(outage.branch());
            if (held != null) {
                copies.put(outage.branch(), Tightening.of(problem.network(), held, outage.violations()));
            } else if (added++ < COPIES_EACH_ROUND) {
                copies.put(outage.branch(), criterion.limits());
            }
        }
    }

    private Optional<Candidate> cheapest(Dispatch near, Budget budget) {
        List<AcCase> cases = new ArrayList<>(List.of(AcCase.end(topology, problem.limits())));
        copies.forEach((outage, limits) -> cases.add(new AcCase(topology.switched(outage), limits, false, Map.of())));
        return Optional.of(AcProgram.of(problem, cases, near, AcProgram.nothingHeld(problem))
                        .minimisingCost()
                        .solve(budget))
                .filter(AcOptimum::fits)
                .flatMap(optimum -> VerifiedDispatch.of(problem, topology, optimum.dispatch()))
                .map(VerifiedDispatch::candidate);
    }
}
