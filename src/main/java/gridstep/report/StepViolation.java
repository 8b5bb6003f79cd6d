package gridstep.report;

import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.task.result.FindingReport;
import gridstep.task.result.ViolationReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A limit that is broken in one step, or a state of it that has no power flow solution.
 *
 * @param remark when it arises, and whether the switching is its cause; it may be empty
 * @param bus the number of the bus whose voltage is out
 * @param branch the row of the branch whose loading or angle is out
 * @param partial the branches of the batch that have operated, if it arises during the batch
 * @param outage the branch whose loss causes it
 * @param flow the power flow that shows it
 */
public record StepViolation(
        String text,
        String remark,
        boolean standing,
        @Nullable Integer bus,
        @Nullable Integer branch,
        @Nullable List<Integer> partial,
        @Nullable Integer outage,
        Flow flow) {

    /** The plan's own power flow, the AC replay's, or the one in which generators have no reactive limits. */
    public enum Flow {
        OWN,
        AC_REPLAY,
        PLAIN
    }

    /** What a finding's element is. */
    enum Element {
        BRANCH,
        BUS,
        GENERATOR,
        NONE;

        static Element of(String kind) {
            return switch (kind) {
                case "loading", "angle", "closingAngle", "closingVoltage" -> BRANCH;
                case "voltage", "busMw", "busMvar", "unsupplied", "radialBus" -> BUS;
                case "generatorMw", "generatorMvar" -> GENERATOR;
                default -> NONE;
            };
        }
    }

    /** The equipment that it concerns, or else its text. */
    public String subject() {
        return branch != null ? "branch " + branch : bus != null ? "bus " + bus : text;
    }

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
                Flow.OWN);
    }

    /** A generator's finding is shown at its bus. */
    static StepViolation of(FindingReport finding, String ownModel, Grid grid) {
        Element kind = Element.of(finding.kind());
        Integer element = finding.element();
        Integer bus = kind == Element.BUS ? element : null;
        if (kind == Element.GENERATOR && element != null) {
            bus = grid.bus(grid.generator(element - 1).bus()).number();
        }
        Flow flow = finding.model().equals(ownModel) ? Flow.OWN : Flow.AC_REPLAY;
        return new StepViolation(
                finding.text(),
                finding.standing() && finding.batch() > 0 ? Phrases.STANDING : "",
                finding.standing(),
                bus,
                kind == Element.BRANCH ? element : null,
                finding.partial(),
                finding.outage(),
                "plainFlow".equals(finding.basis()) ? Flow.PLAIN : flow);
    }

    /** What an outage breaks, or with no violation, that it leaves no power flow solution. */
    static StepViolation ofOutage(int lost, @Nullable ViolationReport violation, Grid grid) {
        String lead = "Without " + grid.branchName(lost - 1) + ", ";
        if (violation == null) {
            return new StepViolation(
                    lead + "the power flow has no solution.", "", false, null, null, null, lost, Flow.OWN);
        }
        StepViolation intact = of(violation);
        return new StepViolation(
                lead + violation.text() + ".", "", false, intact.bus, intact.branch, null, lost, Flow.OWN);
    }

    public String sentences() {
        return (text + " " + remark).strip();
    }
}
