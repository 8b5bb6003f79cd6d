package gridstep.transition.verdict;

import static gridstep.transition.verdict.Finding.Severity.NOTICE;
import static gridstep.transition.verdict.Finding.Severity.UNSAFE;

import gridstep.flow.OperatingPoint;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Bridges;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.security.Outage;
import gridstep.security.OutageScan;
import gridstep.solver.Budget;
import gridstep.transition.PathSecurity;
import gridstep.transition.Plan;
import gridstep.transition.Rejection;
import gridstep.transition.TransitionProblem;
import gridstep.transition.verdict.Finding.Basis;
import gridstep.transition.verdict.Finding.Fact;
import gridstep.transition.verdict.Finding.Kind;
import java.util.Arrays;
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
import java.util.stream.Collectors;

/** N-1 of the states in which a plan rests, set against the start's. A scan that runs out of time takes nothing from the others. */
public final class OutageReview {
    private final TransitionProblem problem;
    private final NetworkModel model;
    private final Map<OperatingPoint, OutageScan> scans = new HashMap<>();
    private final Map<Topology, Set<Integer>> radial = new HashMap<>();

    OutageReview(TransitionProblem problem, NetworkModel model) {
        this.problem = problem;
        this.model = model;
    }

    /** Present if every outage of the point was solved. */
    public Optional<OutageScan> completeScan(OperatingPoint point) {
        return Optional.ofNullable(scans.get(point)).filter(OutageScan::complete);
    }

    /** The buses that one outage cuts off, and none did at the start. */
    public Set<Integer> newlyRadialBuses(Topology topology) {
        Network atStart = problem.supply().at(problem.initial());
        Set<Integer> buses = new TreeSet<>(radialBuses(topology));
        buses.removeAll(radialBuses(problem.initial()));
        buses.removeIf(bus -> !atStart.isEnergised(bus));
        return buses;
    }

    /** {@code secureTarget}: no outage that the start survives in one piece may split the target or break an emergency limit. */
    void secureTarget(Moment target, Budget budget, Findings found) {
        OutageScan scan = scan(new OperatingPoint(problem.target(), problem.dispatch()), budget);
        Set<Integer> listed =
                Arrays.stream(problem.outages(problem.initial())).boxed().collect(Collectors.toSet());
        BitSet exempt = bridges(problem.initial());
        IntPredicate counts = branch -> listed.contains(branch) && !exempt.get(branch);
        bridges(problem.target()).stream()
                .filter(counts)
                .forEach(branch -> found.add(finding(UNSAFE, target.afterOutage(branch), Fact.of(Kind.SPLIT, ""))));
        scan.insecure().stream()
                .filter(outage -> counts.test(outage.branch()))
                .forEach(outage -> found.add(insecure(UNSAFE, target, outage)));
        assumedLimits(target, scan, found);
        if (!scan.complete()) {
            found.add(new Unfinished(
                    model.equals(problem.model()) ? Unfinished.Check.SECURE_TARGET : Unfinished.Check.AC_REPLAY, 0));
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
        for (OutageScan.Overload overload : scan.overloads()) {
            StateFindings.assumedLimit(problem, overload.violation())
                    .ifPresent(fact -> found.add(finding(NOTICE, moment.afterOutage(overload.outage()), fact)));
        }
    }

    /** {@code securePath}, on a power flow other than the one that the plan was held to. */
    void securePath(Plan plan, Budget budget, Findings found) {
        try {
            new PathSecurity(problem, model)
                    .check(plan, budget)
                    .ifPresent(first ->
                            found.add(insecure(UNSAFE, Moment.of(Moment.Phase.AFTER, first.batch()), first.outage())));
        } catch (Rejection outOfTime) {
            found.add(new Unfinished(Unfinished.Check.AC_REPLAY, 0));
        }
    }

    private Finding insecure(Finding.Severity severity, Moment moment, Outage outage) {
        return finding(
                severity,
                moment.afterOutage(outage.branch()),
                outage.solved()
                        ? Fact.of(outage.violations().get(0), Basis.EMERGENCY, problem.normal())
                        : Fact.of(Kind.NO_SOLUTION, ""));
    }

    private BitSet bridges(Topology topology) {
        return Bridges.of(problem.supply().at(topology), topology);
    }

    private Finding finding(Finding.Severity severity, Moment moment, Fact fact) {
        return new Finding(severity, moment, model, fact);
    }

    private OutageScan scan(OperatingPoint point, Budget budget) {
        budget.report("Checking single outages");
        Network supplied = problem.supply().at(point.topology());
        return scans.computeIfAbsent(
                point,
                key -> OutageScan.of(
                        () -> model.limitedFlow(supplied, key.dispatch(), key.topology()),
                        key.topology(),
                        problem.outages(key.topology()),
                        problem.normal(),
                        problem.emergency(),
                        budget::isSpent));
    }

    private Set<Integer> radialBuses(Topology topology) {
        return radial.computeIfAbsent(
                topology, key -> OutageScan.radialBuses(problem.supply().at(key), key));
    }
}
