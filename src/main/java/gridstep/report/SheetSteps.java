package gridstep.report;

import static gridstep.report.Markup.all;
import static gridstep.report.Markup.tag;

import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.report.Instruction.Unit;
import gridstep.task.result.BatchReport;
import gridstep.task.result.FlowReport;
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
    private static final int MOST_VIOLATIONS = 8;

    private final PlanSteps planSteps;
    private final boolean draft;
    private final Grid grid;
    private final Phrases phrases;
    private final List<Step> steps;

    SheetSteps(PlanSteps planSteps, boolean draft) {
        this.planSteps = planSteps;
        this.draft = draft;
        grid = planSteps.grid();
        phrases = new Phrases(grid);
        steps = planSteps.steps();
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
        String move = step.move() == null ? "" : ": " + Phrases.move(step.move());
        return tag(
                "tbody",
                tag("tr", tag("th colspan=5", "Step " + step.number() + ". " + step.title() + agent + move)),
                all(step.close().stream().map(row -> action(step, "Close", row))),
                all(step.open().stream().map(row -> action(step, "Open", row))),
                all(Stream.ofNullable(step.move())
                        .flatMap(ramp -> Instruction.of(ramp).stream())
                        .map(this::change)),
                row("Check", tag("td colspan=2", all(findings(step).stream().map(finding -> tag("p", finding))))));
    }

    private Markup action(Step step, String verb, int row) {
        Stream<Markup> closing = Stream.ofNullable(step.batch())
                .flatMap(batch -> batch.closings().stream())
                .filter(found -> found.branch() == row)
                .map(found -> tag("small", "Up to ", Phrases.closing(found)));
        String flows = megawatts(steps.get(step.number() - 1), row) + " → " + megawatts(step, row);
        return row(
                verb,
                tag("td", Words.capitalised(grid.branchName(row - 1)), tag("small", phrases.ends(row))),
                tag("td", flows, all(closing)));
    }

    private Markup change(Instruction change) {
        String generator = grid.generatorName(change.generator() - 1);
        return row(
                change.unit() == Unit.MW ? "Move" : "Set",
                tag("td", change.unit() == Unit.VOLTAGE ? "Voltage of " + generator : Words.capitalised(generator)),
                tag(
                        "td",
                        change.unit().of(change.from()) + " → " + change.unit().of(change.to())));
    }

    private List<String> findings(Step step) {
        List<Integer> open = planSteps.open(step);
        List<String> findings = new ArrayList<>();
        if (step.number() == 0) {
            findings.add("The generators stand as listed below, under “Dispatch at the start”.");
            findings.add(
                    open.isEmpty()
                            ? "Every branch is closed."
                            : "Open branches: " + open.toString().replaceAll("[\\[\\]]", "") + ".");
        }
        step.violations().stream()
                .limit(MOST_VIOLATIONS)
                .forEach(violation -> findings.add("⚠ " + violation.sentences()));
        if (step.violations().size() > MOST_VIOLATIONS) {
            findings.add("⚠ And " + (step.violations().size() - MOST_VIOLATIONS) + " more, none of them worse.");
        }
        findings.add(planSteps
                .flow(step)
                .map(flow -> heaviest(step, flow))
                .orElseGet(() -> planSteps.solve(step.moment()).message().orElse("")));
        planSteps.flow(step).map(FlowReport::voltages).ifPresent(voltages -> findings.add(range(voltages)));
        BatchReport batch = step.batch();
        if (batch != null && batch.outages() != null) {
            findings.add("N-1. " + phrases.outages(batch.outages()));
        }
        if (batch != null && batch.wayBack() != null) {
            findings.add(batch.wayBack().canStay() ? "The grid can stay here." : "The grid cannot stay here.");
            batch.wayBack().routes().forEach(route -> findings.add("Way back. " + Phrases.route(route, step, steps)));
        }
        return findings;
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
