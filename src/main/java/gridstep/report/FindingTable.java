package gridstep.report;

import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Words;
import gridstep.task.Result;
import gridstep.task.result.FindingReport;
import gridstep.task.result.FlowReport;
import gridstep.task.result.ViolationReport;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that was found of a result as the rows of a table, the worst first, and the notices that belong to no row. */
public final class FindingTable {
    private final PlanSteps planSteps;
    private final Grid grid;
    private final Limits normal;

    public FindingTable(PlanSteps planSteps) {
        this.planSteps = planSteps;
        grid = planSteps.grid();
        normal = planSteps.limits();
    }

    /** What the verdict rests on. Without a plan, the limits that the last state breaks. */
    public List<FindingRow> rows() {
        if (planSteps.result().transition().isPresent()) {
            return reports().stream().map(this::row).toList();
        }
        Step last = planSteps.steps().get(planSteps.steps().size() - 1);
        return planSteps.flow(last).map(FlowReport::violations).orElse(List.of()).stream()
                .map(violation -> row(violation, last.title(), last, StepViolation.of(violation)))
                .toList();
    }

    /** The first row; for a state that breaks no limit, its worst outage. */
    public Optional<FindingRow> worst() {
        return rows().stream().findFirst().or(() -> planSteps.result().outages().flatMap(any -> worstOutage(0)));
    }

    private Optional<FindingRow> worstOutage(int step) {
        return OutageTable.all(planSteps).stream()
                .filter(table -> table.step().number() == step)
                .flatMap(table -> table.rows(planSteps).stream())
                .findFirst();
    }

    /** A verdict's reasons sum its findings up, unless it lists none, or the time ran out. */
    public List<String> notices() {
        Result result = planSteps.result();
        List<String> reasons =
                result.transition().map(plan -> plan.verdict().reasons()).orElse(List.of());
        boolean listed = !reports().isEmpty();
        return Stream.concat(
                        reasons.stream().filter(reason -> !listed || reason.startsWith("The time ran out")),
                        result.notices().stream().filter(notice -> !reasons.contains(notice)))
                .toList();
    }

    List<FindingReport> reports() {
        return planSteps
                .result()
                .transition()
                .map(plan -> plan.verdict().findings())
                .orElse(List.of());
    }

    FindingRow row(ViolationReport violation, String when, Step step, StepViolation state) {
        String kind = violation.kind().toString();
        return new FindingRow(
                true,
                subject(kind, violation.element()),
                when,
                figure(kind, violation.element(), violation.value()),
                "limit " + figure(kind, violation.element(), violation.limit()),
                excess(violation.value(), violation.limit()),
                step.number(),
                state);
    }

    private FindingRow row(FindingReport finding) {
        String limit =
                switch (Objects.toString(finding.basis(), finding.kind())) {
                    case "assumedEmergency" -> "within the assumed ";
                    case "insecureOutages" -> "at the start ";
                    default -> "limit ";
                };
        int element = Objects.requireNonNullElse(finding.element(), 0);
        int step = PlanSteps.stepOf(finding, planSteps.steps());
        // A count of insecure outages is drawn as the worst of them.
        StepViolation state = Optional.of(step)
                .filter(any -> finding.kind().equals("insecureOutages"))
                .flatMap(this::worstOutage)
                .map(FindingRow::state)
                .orElseGet(() ->
                        StepViolation.of(finding, planSteps.result().model().orElseThrow(), grid));
        String bound = figure(finding.kind(), element, finding.limit());
        return new FindingRow(
                finding.unsafe(),
                subject(finding.kind(), element),
                when(finding),
                figure(finding.kind(), element, finding.value()),
                bound.isEmpty() ? "" : limit + bound,
                excess(finding.value(), finding.limit()),
                step,
                state);
    }

    private String subject(String kind, int element) {
        return Words.capitalised(
                switch (StepViolation.Element.of(kind)) {
                    case BRANCH -> grid.branchName(element - 1);
                    case GENERATOR -> grid.generatorName(element - 1);
                    case BUS ->
                        IntStream.range(0, grid.buses().size())
                                .filter(index -> grid.bus(index).number() == element)
                                .mapToObj(grid::busName)
                                .findFirst()
                                .orElse("bus " + element);
                    case NONE ->
                        switch (kind) {
                            case "noSolution" -> "No power flow solution";
                            case "split" -> "The grid splits";
                            case "insecureOutages" -> "Insecure outages";
                            case "wayBack" -> "No safe way back";
                            default -> "The case";
                        };
                });
    }

    private String figure(String kind, int element, @Nullable Double value) {
        return value == null
                ? ""
                : switch (kind) {
                    case "loading" -> Words.percent(value / (normal.rating(element - 1) * grid.baseMva()));
                    case "voltage" -> Words.perUnit(value) + " pu";
                    case "angle", "closingAngle" -> Words.number(value) + "°";
                    case "closingVoltage" -> Words.number(value) + "%";
                    case "generatorMw", "busMw", "unsupplied" -> Words.number(value) + " MW";
                    case "generatorMvar", "busMvar" -> Words.number(value) + " MVAr";
                    case "insecureOutages" -> Words.number(value);
                    default -> "";
                };
    }

    private String when(FindingReport finding) {
        String phase =
                switch (finding.phase()) {
                    case "start", "target" -> "at the " + finding.phase();
                    case "ramp" -> "while generators move";
                    case "before", "during", "after" -> finding.phase() + " batch " + finding.batch();
                    default -> "throughout";
                };
        String what =
                switch (finding.kind()) {
                    case "closingAngle", "closingVoltage" -> "across the open breaker";
                    case "radialBus" -> "one outage cuts it off";
                    case "unsupplied" -> "no supply";
                    default -> "";
                };
        return Words.capitalised(Stream.of(
                        phase,
                        what,
                        finding.outage() == null ? "" : "if " + finding.outage() + " is lost",
                        planSteps.result().model().equals(Optional.of(finding.model())) ? "" : "under AC",
                        "plainFlow".equals(finding.basis()) ? "with no reactive limits" : "",
                        finding.standing() && finding.batch() > 0 ? "as at the start" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", ")));
    }

    private static double excess(@Nullable Double value, @Nullable Double limit) {
        return value == null || limit == null || limit == 0 ? 0 : Math.abs(value / limit - 1);
    }
}
