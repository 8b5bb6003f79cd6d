package gridstep.report;

import gridstep.task.result.FindingReport;
import gridstep.task.result.Outages;

/** {@code findings.csv} and {@code outages.csv}, with values in the result's units. */
final class FindingsCsv {
    private FindingsCsv() {}

    /** The verdict's findings, the worst first, and then the other notices. */
    static byte[] findings(PlanSteps planSteps) {
        Spreadsheet csv = new Spreadsheet(
                "level", "text", "kind", "model", "step", "phase", "outage", "element", "value", "limit");
        FindingTable findings = new FindingTable(planSteps);
        for (FindingReport found : findings.reports()) {
            csv.row(
                    found.unsafe() ? "unsafe" : "notice",
                    found.text(),
                    found.kind(),
                    found.model(),
                    PlanSteps.stepOf(found, planSteps.steps()),
                    found.phase(),
                    found.outage(),
                    found.element(),
                    found.value(),
                    found.limit());
        }
        findings.notices().forEach(notice -> csv.row("remark", notice, "", "", "", "", "", "", "", ""));
        return csv.bytes();
    }

    static byte[] outages(PlanSteps planSteps) {
        Spreadsheet csv =
                new Spreadsheet("step", "after", "outage", "kind", "element", "value", "limit", "loadingPercent");
        for (OutageTable table : OutageTable.all(planSteps)) {
            int step = table.step().number();
            for (Outages.Insecure lost : table.insecure()) {
                if (!lost.solved()) {
                    csv.row(step, table.name(), lost.outage(), "noSolution", "", "", "", "");
                }
                lost.violations()
                        .forEach(found -> csv.row(
                                step,
                                table.name(),
                                lost.outage(),
                                found.kind(),
                                found.element(),
                                found.value(),
                                found.limit(),
                                found.loadingPercent()));
            }
        }
        return csv.bytes();
    }
}
