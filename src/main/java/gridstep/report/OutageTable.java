package gridstep.report;

import gridstep.grid.Words;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Outages;
import gridstep.task.result.TransitionReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The N-1 of the state that a step leaves. */
public record OutageTable(String name, Step step, Outages outages) {

    /** One for each moment that was examined, in order. */
    public static List<OutageTable> all(PlanSteps planSteps) {
        List<Step> steps = planSteps.steps();
        Step last = steps.get(steps.size() - 1);
        List<OutageTable> tables = new ArrayList<>();
        Optional<TransitionReport> plan = planSteps.result().transition();
        planSteps
                .result()
                .outages()
                .or(() -> plan.map(found -> found.start().outages()))
                .ifPresent(outages -> tables.add(new OutageTable("Start", steps.get(0), outages)));
        for (Step step : steps) {
            Optional.ofNullable(step.batch())
                    .map(BatchReport::outages)
                    .ifPresent(outages -> tables.add(new OutageTable(step.title(), step, outages)));
        }
        if (tables.stream().noneMatch(table -> table.step.number() == last.number())) {
            plan.map(found -> found.end().outages())
                    .ifPresent(outages -> tables.add(new OutageTable("Target", last, outages)));
        }
        return tables;
    }

    /** Empty in results of earlier releases, which only count them. */
    public List<Outages.Insecure> insecure() {
        return Objects.requireNonNullElse(outages.insecure(), List.of());
    }

    /** A row for each limit that an outage breaks, the worst outage first. Its {@code when} names the outage. */
    public List<FindingRow> rows(PlanSteps planSteps) {
        FindingTable findings = new FindingTable(planSteps);
        List<FindingRow> rows = new ArrayList<>();
        for (Outages.Insecure insecure : insecure()) {
            String lost = Words.capitalised(planSteps.grid().branchName(insecure.outage() - 1));
            if (!insecure.solved()) {
                StepViolation state = StepViolation.ofOutage(insecure.outage(), null, planSteps.grid());
                rows.add(new FindingRow(
                        true, "No power flow solution", lost, "", "", Double.POSITIVE_INFINITY, step.number(), state));
            }
            insecure.violations()
                    .forEach(violation -> rows.add(findings.row(
                            violation,
                            lost,
                            step,
                            StepViolation.ofOutage(insecure.outage(), violation, planSteps.grid()))));
        }
        return rows;
    }
}
