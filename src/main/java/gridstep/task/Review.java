package gridstep.task;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.solver.Budget;
import gridstep.task.result.AcReplay;
import gridstep.task.result.Outages;
import gridstep.task.result.ViolationReport;
import gridstep.task.result.WayBack;
import gridstep.transition.Batch;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Rejection;
import gridstep.transition.Step;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.review.AcVerification;
import gridstep.transition.review.OutageScan;
import gridstep.transition.review.Retreat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the checks that go beyond a plan's score, and reports them. */
final class Review {
    static final String ROUTE_UNCHECKED = "The time ran out before this route was checked.";

    private final Scenario scenario;
    private final Retreat retreat;
    private final Transition transition;
    private final TransitionProblem problem;
    private final Evaluation evaluation;
    private final Map<Scanned, Optional<OutageScan>> scans = new HashMap<>();

    private record Scanned(Topology topology, Dispatch dispatch) {}

    Review(Scenario scenario, Transition transition, Evaluation evaluation) {
        this.scenario = scenario;
        this.transition = transition;
        this.evaluation = evaluation;
        problem = transition.problem();
        retreat = new Retreat(transition);
    }

    /** N-1 of a state, set against the start's; null if the time ran out. */
    @Nullable
    Outages outages(State state, Dispatch dispatch, Budget budget) {
        budget.report("Checking single outages");
        Optional<Set<Integer>> radialAtStart =
                scan(problem.initial(), problem.startingDispatch(), budget).map(OutageScan::radialBuses);
        Optional<OutageScan> scan = scan(state.topology(), dispatch, budget);
        if (scan.isEmpty() || radialAtStart.isEmpty()) {
            return null;
        }
        OutageScan.Worst worst = scan.get().worst();
        return new Outages(
                worst == null ? null : worst.outage() + 1,
                worst == null ? null : worst.branch() + 1,
                worst == null ? null : 100 * worst.loading(),
                scan.get().insecure(),
                scan.get().radialBuses().stream()
                        .filter(bus -> !radialAtStart.get().contains(bus))
                        .map(bus -> scenario.grid().bus(bus).number())
                        .sorted()
                        .toList());
    }

    /** @param index of the batch, from 0 */
    WayBack wayBack(int index, Budget budget) {
        budget.report("Finding the way back");
        Step step = evaluation.steps().get(index);
        Batch batch = step.batch();
        List<WayBack.Route> routes = new ArrayList<>(List.of(route(index, batch, null, budget)));
        // If a lone breaker fails, nothing has changed, and the previous batch's route holds.
        for (int failed : batch.size() > 1 ? batch.branches() : List.<Integer>of()) {
            List<Integer> operated =
                    batch.branches().stream().filter(branch -> branch != failed).toList();
            routes.add(route(index, new Batch(operated, batch.dispatch()), failed + 1, budget));
        }
        return new WayBack(problem.normal().violations(step.after()).isEmpty(), routes);
    }

    AcReplay acReplay(Budget budget) {
        if (!AcVerification.hasData(scenario.grid())) {
            return new AcReplay(false, "The case has no resistances and no reactive load.", 0, List.of());
        }
        budget.report("Replaying the plan under AC");
        AcVerification replay = new AcVerification(transition, evaluation, budget);
        return new AcReplay(
                replay.isComplete(),
                replay.isComplete()
                        ? null
                        : "The time ran out after " + Words.count(replay.topologies(), "topology.", "topologies."),
                replay.topologies(),
                replay.findings().stream().map(this::finding).toList());
    }

    private Optional<OutageScan> scan(Topology topology, Dispatch dispatch, Budget budget) {
        return scans.computeIfAbsent(new Scanned(topology, dispatch), key -> {
            PowerFlow flow = problem.model().powerFlow(problem.network(), dispatch, topology);
            return OutageScan.of(problem, flow, topology, budget);
        });
    }

    private WayBack.Route route(int index, Batch operated, @Nullable Integer failedRow, Budget budget) {
        if (budget.isSpent()) {
            return new WayBack.Route(failedRow, List.of(), false, ROUTE_UNCHECKED);
        }
        Plan done = evaluation.plan().replacing(index, evaluation.plan().size(), new Plan(List.of(operated)));
        try {
            Retreat.Route route = retreat.after(done, budget);
            List<Topology> topologies = route.plan().topologies(route.from());
            List<WayBack.Step> steps = new ArrayList<>();
            for (Batch batch : route.plan().batches()) {
                Topology before = topologies.get(steps.size());
                Dispatch own = batch.dispatch();
                steps.add(new WayBack.Step(
                        StateReports.rows(batch.closing(before)),
                        StateReports.rows(batch.opening(before)),
                        own == null ? null : StateReports.list(own.mw())));
            }
            return new WayBack.Route(failedRow, steps, route.safe(), null);
        } catch (Rejection rejection) {
            return new WayBack.Route(
                    failedRow, List.of(), false, budget.isSpent() ? ROUTE_UNCHECKED : rejection.reason());
        }
    }

    private AcReplay.Finding finding(AcVerification.Finding finding) {
        String moment = moment(finding);
        Violation violation = finding.violation();
        if (violation == null) {
            return new AcReplay.Finding(
                    finding.batch(), null, moment + ", the AC power flow has no solution: " + finding.reason() + ".");
        }
        int[] partial = finding.phase() == AcVerification.Phase.DURING
                ? finding.operated().indices()
                : null;
        ViolationReport report =
                new StateReports(scenario).violation(violation, true, finding.emergency(), partial, false);
        return new AcReplay.Finding(finding.batch(), report, moment + ", under AC, " + report.text() + ".");
    }

    private String moment(AcVerification.Finding finding) {
        if (finding.batch() == 0 || finding.batch() > evaluation.steps().size()) {
            return finding.batch() == 0 ? "At the start" : "At the target";
        }
        return switch (finding.phase()) {
            case BEFORE -> "Before batch " + finding.batch();
            case DURING ->
                Verdicts.during(
                        scenario.grid(),
                        finding.batch(),
                        StateReports.rows(finding.operated().indices()));
            case AFTER -> "After batch " + finding.batch();
        };
    }
}
