package gridstep.transition.verdict;

import static gridstep.transition.verdict.Finding.Severity.NOTICE;
import static gridstep.transition.verdict.Finding.Severity.UNSAFE;

import gridstep.flow.OperatingPoint;
import gridstep.flow.Violation;
import gridstep.grid.Bridges;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.security.OutageScan;
import gridstep.solver.Budget;
import gridstep.transition.Plan;
import gridstep.transition.TransitionProblem;
import gridstep.transition.verdict.Finding.Basis;
import gridstep.transition.verdict.Finding.Fact;
import gridstep.transition.verdict.Finding.Kind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** N-1 of the states in which a plan rests, set against the start's. A scan that runs out of time takes nothing from the others. */
public final class OutageReview {
    private final TransitionProblem problem;
    private final Network network;
    private final Map<OperatingPoint, OutageScan> scans = new HashMap<>();
    private final Map<Topology, Set<Integer>> radial = new HashMap<>();

    OutageReview(TransitionProblem problem) {
        this.problem = problem;
        network = problem.network();
    }

    /** Present if every outage of the point was solved. */
    public Optional<OutageScan> completeScan(OperatingPoint point) {
        return Optional.ofNullable(scans.get(point)).filter(OutageScan::complete);
    }

    /** The buses that one outage cuts off, and none did at the start. */
    public Set<Integer> newlyRadialBuses(Topology topology) {
        Set<Integer> buses = new TreeSet<>(radialBuses(topology));
        buses.removeAll(radialBuses(problem.initial()));
        return buses;
    }

    /** {@code secureTarget}: no outage that the start survives in one piece may split the target or break an emergency limit. */
    void secureTarget(Moment target, Budget budget, Findings found) {
        OutageScan scan = scan(new OperatingPoint(problem.target(), problem.dispatch()), budget);
        BitSet exempt = Bridges.of(network, problem.initial());
        IntPredicate counts = branch -> !exempt.get(branch);
        Bridges.of(network, problem.target()).stream()
                .filter(counts)
                .forEach(branch -> found.add(finding(UNSAFE, target.afterOutage(branch), Fact.of(Kind.SPLIT, ""))));
        scan.insecure().stream()
                .filter(outage -> counts.test(outage.branch()))
                .forEach(outage -> found.add(insecure(UNSAFE, target, outage)));
        assumedLimits(target, scan, found);
        if (!scan.complete()) {
            found.add(new Unfinished(Unfinished.Check.SECURE_TARGET, 0));
        }
    }

    /** The target comes first, and each scan has an equal share of the time that is left. */
    void review(Plan plan, Budget budget, Findings found) {
        Map<Moment, OperatingPoint> points = new LinkedHashMap<>();
        Moment target = Moment.target(problem, plan);
        OperatingPoint start = new OperatingPoint(problem.initial(), problem.startingDispatch());
        points.put(target, new OperatingPoint(problem.target(), problem.dispatch()));
        points.put(Moment.START, start);
        List<Topology> topologies = plan.topologies(problem.initial());
        for (int number = 1; number < target.batch(); number++) {
            Dispatch own = plan.batches().get(number - 1).dispatchOr(problem.dispatch());
            points.put(Moment.of(Moment.Phase.AFTER, number), new OperatingPoint(topologies.get(number), own));
        }
        int left = points.size();
        for (OperatingPoint point : points.values()) {
            if (!scan(point, budget.share(1.0 / left--)).complete()) {
                found.add(new Unfinished(Unfinished.Check.OUTAGES, 0));
            }
        }
        points.remove(Moment.START);
        double atStart =
                completeScan(start).map(scan -> (double) scan.insecure().size()).orElse(Double.NaN);
        Set<Integer> named = new HashSet<>();
        points.forEach((moment, point) -> {
            report(moment, Objects.requireNonNull(scans.get(point)), atStart, found);
            newlyRadialBuses(point.topology()).stream()
                    .filter(named::add)
                    .forEach(bus ->
                            found.add(finding(NOTICE, moment, Fact.of(Kind.RADIAL_BUS, bus, Double.NaN, Double.NaN))));
        });
    }

    private void report(Moment moment, OutageScan scan, double insecureAtStart, Findings found) {
        if (scan.insecure().isEmpty()) {
            assumedLimits(moment, scan, found);
            return;
        }
        found.add(finding(
                NOTICE,
                moment,
                Fact.of(Kind.INSECURE_OUTAGES, -1, scan.insecure().size(), insecureAtStart)));
    }

    private void assumedLimits(Moment moment, OutageScan scan, Findings found) {
        for (OutageScan.Outage outage : scan.overloads()) {
            StateFindings.assumedLimit(problem, Objects.requireNonNull(outage.violation()))
                    .ifPresent(fact -> found.add(finding(NOTICE, moment.afterOutage(outage.branch()), fact)));
        }
    }

    private Finding insecure(Finding.Severity severity, Moment moment, OutageScan.Outage outage) {
        Violation violation = outage.violation();
        return finding(
                severity,
                moment.afterOutage(outage.branch()),
                violation == null
                        ? Fact.of(Kind.NO_SOLUTION, "")
                        : Fact.of(violation, Basis.EMERGENCY, problem.normal()));
    }

    private Finding finding(Finding.Severity severity, Moment moment, Fact fact) {
        return new Finding(severity, moment, problem.model(), fact);
    }

    private OutageScan scan(OperatingPoint point, Budget budget) {
        budget.report("Checking single outages");
        return scans.computeIfAbsent(
                point,
                key -> OutageScan.of(
                        network,
                        problem.model().limitedFlow(network, key.dispatch(), key.topology()),
                        key.topology(),
                        problem.normal(),
                        problem.emergency(),
                        budget::isSpent));
    }

    private Set<Integer> radialBuses(Topology topology) {
        return radial.computeIfAbsent(topology, key -> OutageScan.radialBuses(network, key));
    }
}
