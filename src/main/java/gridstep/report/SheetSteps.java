package gridstep.report;

import static gridstep.report.Markup.all;
import static gridstep.report.Markup.tag;

import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.report.Instruction.Unit;
import gridstep.task.result.BatchReport;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheet's table of steps, with room for the time and the operator's initials beside each action. */
final class SheetSteps {
    private static final int WATCHED_BRANCHES = 3;
    private static final int MOST_VIOLATIONS = 2;
    private static final int MOST_INSTRUCTIONS = 4;

    private final PlanSteps planSteps;
    private final boolean draft;

    /** Such a plan was approved with no sheet stored, so this one keeps all that its sheet said. */
    private final boolean ofFirstRelease;

    private final Grid grid;
    private final Phrases phrases;
    private final List<Step> steps;
    private final SwitchgearSteps switchgear;

    SheetSteps(PlanSteps planSteps, boolean draft) {
        this.planSteps = planSteps;
        this.draft = draft;
        ofFirstRelease = planSteps.result().engineVersion() == 1;
        grid = planSteps.grid();
        phrases = planSteps.phrases();
        switchgear = new SwitchgearSteps(planSteps);
        steps = planSteps.steps();
    }

    /** Whether a step moves too many generators to list them among the switching. */
    static boolean refersToAppendix(Step step) {
        return step.move() != null && Instruction.of(step.move()).size() > MOST_INSTRUCTIONS;
    }

    /** The header repeats on every printed page, and so carries the mark of a draft. */
    Markup table() {
        Markup header = tag(
                "tr",
                tag("th", "Action"),
                tag("th", draft ? "Equipment (DRAFT)" : "Equipment"),
                tag("th", "Expect"),
                tag("th class=sign", "Time"),
                tag("th class=sign", "Initials"));
        return tag("table", tag("thead", header), all(steps.stream().map(this::step)));
    }

    private Markup step(Step step) {
        String agent = step.agent().isEmpty() ? "" : ", by " + step.agent();
        String move = step.move() == null ? "" : ": " + move(step.move());
        return tag(
                "tbody",
                tag("tr", tag("th colspan=5", "Step " + step.number() + ". " + step.title() + agent + move)),
                all(step.open().stream().flatMap(this::transfers)),
                all(step.close().stream().map(row -> action(step, true, row))),
                all(step.open().stream().map(row -> action(step, false, row))),
                all(switchgear.operations(step).stream()
                        .map(operation -> row("", tag("td colspan=2", operation.text())))),
                refersToAppendix(step)
                        ? row(
                                "Move",
                                tag(
                                        "td colspan=2",
                                        "The generators, as the appendix lists them for step " + step.number() + "."))
                        : all(Stream.ofNullable(step.move())
                                .flatMap(ramp -> Instruction.of(ramp).stream())
                                .map(this::change)),
                row(
                        "Check",
                        tag(
                                "td colspan=2",
                                all(findings(step).stream().map(finding -> tag("p", PlainWords.of(finding)))))));
    }

    private String move(Move move) {
        return Phrases.move(move)
                + (ofFirstRelease && !move.generators().isEmpty()
                        ? " (" + Words.number(move.movedMw()) + " MW with rises and falls added, as first printed)"
                        : "");
    }

    private Stream<Markup> transfers(int coupler) {
        return phrases.transfers(coupler).stream()
                .map(item -> row(
                        "Transfer",
                        tag(
                                "td",
                                Words.capitalised(item),
                                tag("small", "to the second busbar of " + phrases.equipment(coupler))),
                        tag("td", "No change of flow")));
    }

    private Markup action(Step step, boolean closes, int row) {
        Stream<Markup> closing = Stream.ofNullable(step.batch())
                .flatMap(batch -> batch.closings().stream())
                .filter(found -> found.branch() == row)
                .map(found -> tag("small", Words.capitalised(Phrases.closing(found))));
        String flows = megawatts(steps.get(step.number() - 1), row) + " → " + megawatts(step, row);
        return row(
                phrases.verb(row, closes),
                tag("td", Words.capitalised(phrases.equipment(row)), tag("small", phrases.ends(row))),
                tag("td", flows, all(closing)));
    }

    private Markup change(Instruction change) {
        String generator = grid.generatorName(change.generator() - 1);
        return row(
                change.unit() == Unit.MW ? "Move" : "Set",
                tag("td", change.unit() == Unit.VOLTAGE ? "Voltage of " + generator : Words.capitalised(generator)),
                tag("td", change.fromTo()));
    }

    private List<String> findings(Step step) {
        List<Integer> open = planSteps.open(step);
        List<String> findings = new ArrayList<>();
        if (step.number() == 0) {
            findings.add("The generators stand as the appendix lists them.");
            findings.add(
                    open.isEmpty()
                            ? "Every branch is closed."
                            : "Open branches: " + open.toString().replaceAll("[\\[\\]]", "") + ".");
        }
        findings.addAll(DeadBuses.changes(planSteps, steps, step));
        List<StepViolation> named = ofFirstRelease ? step.violations() : named(step.violations());
        named.forEach(violation -> findings.add("⚠ " + violation.sentences()));
        if (step.violations().size() > named.size()) {
            findings.add("⚠ And " + (step.violations().size() - named.size()) + " more, none worse than the first.");
        }
        findings.add(planSteps
                .flow(step)
                .map(flow -> heaviest(step, flow))
                .orElseGet(() -> planSteps.solve(step.moment()).message().orElse("")));
        planSteps.shown(step.moment()).map(FlowReport::voltages).ifPresent(voltages -> findings.add(range(voltages)));
        BatchReport batch = step.batch();
        if (batch != null && batch.wayBack() != null) {
            findings.add((batch.wayBack().canStay() ? "The grid can stay here." : "The grid cannot stay here.")
                    + " The appendix has the way back.");
        }
        return findings;
    }

    /** The worst, and then those that the plan causes before those that stand, so that the latter cannot hide them. */
    private static List<StepViolation> named(List<StepViolation> worstFirst) {
        return Stream.concat(
                        worstFirst.stream().limit(1),
                        worstFirst.stream().skip(1).sorted(Comparator.comparing(StepViolation::standing)))
                .limit(MOST_VIOLATIONS)
                .toList();
    }

    private String heaviest(Step step, FlowReport flow) {
        List<String> branches = IntStream.range(0, grid.branches().size())
                .boxed()
                .sorted(Comparator.comparingDouble(index ->
                        -Objects.requireNonNullElse(flow.loadingsPercent().get(index), 0.0)))
                .limit(WATCHED_BRANCHES)
                .map(index -> grid.branchName(index) + " at " + megawatts(step, index + 1))
                .toList();
        return "Most loaded, in " + Phrases.model(planSteps.result().model().orElseThrow()) + ": "
                + Words.list(branches) + ".";
    }

    /** A bus that is not energised has no voltage. */
    private static String range(List<Double> voltages) {
        DoubleSummaryStatistics live = voltages.stream()
                .mapToDouble(Double::doubleValue)
                .filter(voltage -> voltage > 0)
                .summaryStatistics();
        return "Voltages from " + Words.perUnit(live.getMin()) + " to " + Unit.VOLTAGE.of(live.getMax()) + ".";
    }

    private String megawatts(Step step, int row) {
        FlowReport flow = planSteps.flow(step).orElse(null);
        if (flow == null) {
            return "no solution";
        }
        Double loading = flow.loadingsPercent().get(row - 1);
        return flow.open().contains(row)
                ? "open"
                : Words.number(flow.flowsMw().get(row - 1)) + " MW"
                        + (loading == null ? "" : " (" + Phrases.percent(loading) + ")");
    }

    private static Markup row(String verb, Markup... cells) {
        return tag("tr", tag("td class=verb", verb), all(Stream.of(cells)), tag("td"), tag("td"));
    }
}
