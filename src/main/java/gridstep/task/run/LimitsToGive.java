package gridstep.task.run;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.formulation.Costs;
import gridstep.grid.Dispatch;
import gridstep.grid.Words;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.mapping.StateReports;
import gridstep.task.request.JobKind;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.ViolationReport;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Says which normal limits the initial topology would need relaxed, and which fields relax them. It proves nothing. */
final class LimitsToGive {
    private static final double LEAST_SECONDS = 2;
    private static final int NAMED = 3;

    private LimitsToGive() {}

    /** For the end of a message. {@code ensureSafe} names the limits itself, once all its attempts have failed. */
    static String appended(Scenario scenario, Budget budget) {
        return JobKind.of(scenario).ensuresSafe() || JobKind.of(scenario).isOperational()
                ? ""
                : atStart(scenario, budget).map(text -> " " + text).orElse("");
    }

    /** At the request's dispatch where that is binding, and else at the one that comes nearest to fitting. Empty if that fits. */
    static Optional<String> atStart(Scenario scenario, Budget budget) {
        TopProblem narrowed = ProblemFactory.staying(scenario, scenario.dispatch());
        TopProblem staying =
                narrowed.with(narrowed.opf().withLimits(scenario.normal().limits()));
        JobKind job = JobKind.of(scenario);
        boolean fixed = !staying.choosesDispatch()
                || !Costs.areGiven(scenario.network())
                || (!job.choosesTarget() && (scenario.request().has(Field.DISPATCH_MW) || !job.allowsRedispatch()));
        Optional<Dispatch> given = ProblemFactory.givenStart(scenario)
                .filter(any -> job.allowsRedispatch())
                .or(() -> Optional.of(scenario.dispatch()).filter(any -> fixed));
        Optional<Dispatch> dispatch = given.or(() -> TopologyOptimiser.initialDispatch(
                        staying, budget.atLeast(LEAST_SECONDS).quiet())
                .map(Candidate::dispatch));
        if (dispatch.isEmpty()) {
            return Optional.of("No dispatch was found at which the initial topology has a power flow solution.");
        }
        PowerFlow flow = given.isPresent()
                ? scenario.model().limitedFlow(scenario.network(), dispatch.get(), scenario.initial())
                : scenario.model().powerFlow(scenario.network(), dispatch.get(), scenario.initial());
        if (!(flow.solve(scenario.initial()) instanceof State state)) {
            return Optional.of("The initial topology has no power flow solution.");
        }
        return describe(scenario, state)
                .map(text -> (given.isPresent()
                                ? "The start is outside its limits: "
                                : "No dispatch was found that holds the initial topology inside its limits. At the nearest, ")
                        + text)
                .or(() -> Optional.of(
                                "The initial topology fits the limits themselves, so a smaller ratingMargin or voltageMargin may help.")
                        .filter(any -> ProblemFactory.hasMargin(scenario)));
    }

    private static Optional<String> describe(Scenario scenario, State state) {
        List<ViolationReport> violations = new StateReports(scenario).normalViolations(state);
        List<String> texts = new ArrayList<>(
                violations.stream().limit(NAMED).map(ViolationReport::text).toList());
        if (violations.size() > NAMED) {
            texts.add(Words.count(violations.size() - NAMED, "more limit is", "more limits are") + " passed");
        }
        if (scenario.model().isAc() && !scenario.network().isFeeder()) {
            new GenerationCheck(scenario.network())
                    .excesses(state).stream()
                            .limit(NAMED)
                            .forEach(excess -> texts.add("the generators at "
                                    + scenario.grid().busName(excess.bus()) + " would have to pass their "
                                    + (excess.reactive() ? "MVAr" : "MW") + " limits by "
                                    + Words.number(Math.abs(excess.value() - excess.limit())
                                            * scenario.grid().baseMva())));
        }
        List<String> settings = settings(scenario, state);
        return texts.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join("; ", texts) + "."
                        + (settings.isEmpty()
                                ? ""
                                : " To allow for that, set " + Words.list(settings) + ", or correct the case."));
    }

    /** Rounded outward, so that the same dispatch fits them. */
    private static List<String> settings(Scenario scenario, State state) {
        Set<Violation.Kind> kinds = scenario.normal().violations(state).stream()
                .map(Violation::kind)
                .collect(Collectors.toSet());
        List<String> settings = new ArrayList<>();
        if (kinds.contains(Violation.Kind.LOADING)) {
            double scale = scenario.request().get(Field.RATING_SCALE)
                    * scenario.normal().peakLoading(state);
            settings.add(Field.RATING_SCALE + " to " + Math.ceil(100 * scale) / 100);
        }
        if (kinds.contains(Violation.Kind.VOLTAGE)) {
            DoubleSummaryStatistics range = Arrays.stream(scenario.network().buses())
                    .mapToDouble(state::voltage)
                    .summaryStatistics();
            settings.add(Field.VOLTAGE_RANGE + " to " + Math.floor(100 * range.getMin() + 1e-4) / 100 + ","
                    + Math.ceil(100 * range.getMax() - 1e-4) / 100);
        }
        return settings;
    }
}
