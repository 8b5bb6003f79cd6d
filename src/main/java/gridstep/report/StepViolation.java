package gridstep.report;

import gridstep.grid.Words;
import gridstep.task.result.FindingReport;
import gridstep.task.result.ViolationReport;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A limit that is broken in one step, or a state of it that has no power flow solution.
 *
 * @param remark when it arises, and whether the switching is its cause; it may be empty
 * @param bus the number of the bus whose voltage is out
 * @param branch the row of the branch whose loading or angle is out
 * @param partial the branches of the batch that have operated, if it arises during the batch
 * @param outage the branch whose loss causes it
 * @param acReplay whether the AC replay shows it, and not the plan's own model
 */
public record StepViolation(
        String text,
        String remark,
        boolean standing,
        @Nullable Integer bus,
        @Nullable Integer branch,
        @Nullable List<Integer> partial,
        @Nullable Integer outage,
        boolean acReplay) {
    static StepViolation of(ViolationReport violation) {
        boolean atBus = violation.kind() == ViolationReport.Kind.VOLTAGE;
        return new StepViolation(
                Words.capitalised(violation.text()) + ".",
                Phrases.cause(violation),
                violation.standing(),
                atBus ? violation.element() : null,
                atBus ? null : violation.element(),
                violation.partial(),
                null,
                false);
    }

    /** Empty for a finding that breaks no limit. */
    static Optional<StepViolation> of(FindingReport finding, String ownModel) {
        if (!finding.unsafe() && !"normal".equals(finding.basis())) {
            return Optional.empty();
        }
        boolean atBus = finding.kind().equals("voltage");
        return Optional.of(new StepViolation(
                finding.text(),
                finding.standing() && finding.batch() > 0 ? Phrases.STANDING : "",
                finding.standing(),
                atBus ? finding.element() : null,
                atBus ? null : finding.element(),
                finding.partial(),
                finding.outage(),
                !finding.model().equals(ownModel)));
    }

    public String sentences() {
        return (text + " " + remark).strip();
    }
}
