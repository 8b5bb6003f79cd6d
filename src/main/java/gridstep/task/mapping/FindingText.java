package gridstep.task.mapping;

import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.task.request.Scenario;
import gridstep.task.result.FindingReport;
import gridstep.task.result.ViolationReport;
import gridstep.transition.Batch;
import gridstep.transition.TransitionProblem;
import gridstep.transition.verdict.Finding;
import gridstep.transition.verdict.Finding.Fact;
import gridstep.transition.verdict.Moment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;

/** Puts one finding in the users' units and words. */
final class FindingText {
    private final TransitionProblem problem;
    private final Grid grid;
    private final StateReports states;
    private final StandingViolations standing;

    FindingText(Scenario scenario, TransitionProblem problem, StandingViolations standing) {
        this.problem = problem;
        this.standing = standing;
        grid = scenario.grid();
        states = new StateReports(scenario);
    }

    FindingReport report(Finding finding) {
        Fact fact = finding.fact();
        Moment moment = finding.moment();
        double unit = unit(fact.kind());
        return new FindingReport(
                finding.severity() == Finding.Severity.UNSAFE,
                camelCase(fact.kind()),
                finding.model().toString(),
                camelCase(moment.phase()),
                moment.batch(),
                moment.operated().size() == 0
                        ? null
                        : StateReports.rows(moment.operated().indices()),
                moment.outage() == Moment.INTACT ? null : moment.outage() + 1,
                element(fact),
                Double.isFinite(fact.value()) ? unit * fact.value() : null,
                Double.isFinite(fact.limit()) ? unit * fact.limit() : null,
                fact.violation().isPresent() ? camelCase(fact.basis()) : null,
                isStanding(finding),
                sentence(finding));
    }

    Optional<ViolationReport> violation(Finding finding) {
        Batch operated = finding.moment().operated();
        return finding.fact()
                .violation()
                .map(violation -> states.violation(
                        violation,
                        finding.model().hasVoltages(),
                        !problem.normal().violationsAmong(List.of(violation)).contains(violation),
                        operated.size() == 0 ? null : operated.indices(),
                        isStanding(finding)));
    }

    boolean isStanding(Finding finding) {
        return finding.moment().outage() == Moment.INTACT
                && finding.fact()
                        .violation()
                        .filter(violation -> standing.includes(finding.model(), violation))
                        .isPresent();
    }

    String sentence(Finding finding) {
        Fact fact = finding.fact();
        if (fact.kind() == Finding.Kind.INPUT) {
            return fact.cause();
        }
        String flow = fact.basis() == Finding.Basis.PLAIN_FLOW
                ? "if generators had no reactive limits"
                : finding.model().equals(problem.model()) ? "" : "under AC";
        return Words.capitalised(Stream.of(when(finding.moment()), flow, what(finding))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", ")))
                + ".";
    }

    String when(Moment moment) {
        int batch = moment.batch();
        String phase =
                switch (moment.phase()) {
                    case THROUGHOUT -> "";
                    case START -> problem.isCoordinated() ? "at the start" : "before the first batch";
                    case RAMP ->
                        "while the generators move " + (batch == 1 ? "from the start" : "after batch " + (batch - 1));
                    case BEFORE -> "before batch " + batch;
                    case DURING -> "during batch " + batch + partial(moment.operated());
                    case AFTER -> "after batch " + batch;
                    case TARGET -> "at the target";
                };
        return phase
                + (moment.outage() == Moment.INTACT ? "" : ", if " + grid.branchName(moment.outage()) + " is lost");
    }

    private String partial(Batch operated) {
        return operated.size() == 0
                ? ""
                : ", if only " + Words.list(operated.indices(), grid::branchName)
                        + (operated.size() == 1 ? " has" : " have") + " operated";
    }

    private String what(Finding finding) {
        Fact fact = finding.fact();
        int element = fact.element();
        String value = Words.number(unit(fact.kind()) * fact.value());
        return switch (fact.kind()) {
            case LOADING, ANGLE, VOLTAGE ->
                fact.basis() == Finding.Basis.ASSUMED_EMERGENCY
                        ? states.withinEmergency(
                                        fact.violation().orElseThrow(),
                                        finding.model().hasVoltages())
                                + assumption(fact)
                        : violation(finding).orElseThrow().text();
            case NO_SOLUTION -> "the power flow has no solution" + (fact.cause().isEmpty() ? "" : ": " + fact.cause());
            case GENERATOR_MW ->
                grid.generatorName(element) + " is set "
                        + (grid.generator(element).isConverter()
                                ? overshoot(fact) + " MW outside its range"
                                : beyond(fact, " MW", "its Pmax", "its Pmin"));
            case GENERATOR_MVAR ->
                grid.generatorName(element) + " is set " + beyond(fact, " MVAr", "its Qmax", "its Qmin");
            case BUS_MW -> generation(element) + " goes " + overshoot(fact) + " MW past its active limits";
            case BUS_MVAR ->
                generation(element) + " goes " + overshoot(fact) + " MVAr past its reactive limits to hold its voltage";
            case UNSUPPLIED -> grid.busName(element) + " has no supply, with " + value + " MW of load";
            case CLOSING_ANGLE ->
                grid.branchName(element) + " can close across " + value
                        + "°; check its synchronising relay, or set maxClosingAngleDeg";
            case CLOSING_VOLTAGE ->
                grid.branchName(element) + " can close across a voltage difference of " + value + "%";
            case SPLIT -> "the grid splits, which it would not at the start";
            case RADIAL_BUS -> "one outage can cut off " + grid.busName(element) + ", which none could at the start";
            case INSECURE_OUTAGES ->
                Words.count((long) fact.value(), "single outage breaks", "single outages break")
                        + " an emergency limit (N-1)"
                        + (Double.isNaN(fact.limit()) ? "" : ", against " + (long) fact.limit() + " at the start");
            case WAY_BACK -> "no safe way back was found for every breaker that might fail";
            case INPUT -> fact.cause();
        };
    }

    private String assumption(Fact fact) {
        if (fact.kind() == Finding.Kind.VOLTAGE) {
            return ". That limit is assumed, from emergencyVoltageBand";
        }
        double stated = grid.branch(fact.element()).rateC();
        return ". That limit is assumed, from emergencyFactor"
                + (fact.kind() == Finding.Kind.LOADING && stated > 0
                        ? ": the case's own emergency rating, rateC, is no higher than the normal one"
                        : "");
    }

    private String generation(int bus) {
        return "the " + (problem.network().isReference(bus) ? "reference " : "") + "generation at " + grid.busName(bus);
    }

    private String beyond(Fact fact, String unit, String upper, String lower) {
        return overshoot(fact) + unit + (fact.value() > fact.limit() ? " above " + upper : " below " + lower);
    }

    private String overshoot(Fact fact) {
        return Words.number(fact.overshoot() * grid.baseMva());
    }

    private @Nullable Integer element(Fact fact) {
        return switch (fact.kind()) {
            case VOLTAGE, BUS_MW, BUS_MVAR, UNSUPPLIED, RADIAL_BUS ->
                grid.bus(fact.element()).number();
            case LOADING, ANGLE, CLOSING_ANGLE, CLOSING_VOLTAGE, GENERATOR_MW, GENERATOR_MVAR -> fact.element() + 1;
            case NO_SOLUTION, SPLIT, INSECURE_OUTAGES, WAY_BACK, INPUT -> null;
        };
    }

    private double unit(Finding.Kind kind) {
        return switch (kind) {
            case LOADING, GENERATOR_MW, GENERATOR_MVAR, BUS_MW, BUS_MVAR, UNSUPPLIED -> grid.baseMva();
            case ANGLE, CLOSING_ANGLE -> Math.toDegrees(1);
            case CLOSING_VOLTAGE -> 100;
            case VOLTAGE, NO_SOLUTION, SPLIT, RADIAL_BUS, INSECURE_OUTAGES, WAY_BACK, INPUT -> 1;
        };
    }

    private static String camelCase(Enum<?> constant) {
        return CaseUtils.toCamelCase(constant.name(), false, '_');
    }
}
