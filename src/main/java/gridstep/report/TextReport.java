package gridstep.report;

import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.mapping.Restrictions;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.task.result.Verdict;
import gridstep.task.result.ViolationReport;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A result as a person reads it in a terminal: the verdict and the saving first, then the plan. */
public final class TextReport {
    private static final int MOST_ITEMS = 8;
    private static final int MOST_REASONS_IN_BRIEF = 2;

    private final Grid grid;
    private final Request request;
    private final Result result;
    private final Phrases phrases;
    private final TextPage page = new TextPage();

    private TextReport(Grid grid, Request request, Result result) {
        this.grid = grid;
        this.request = request;
        this.result = result;
        phrases = Phrases.of(grid, result);
    }

    /** All of it. The grid has the rows of the result's splits. */
    public static String of(String caseName, Grid grid, Request request, Result result) {
        return new TextReport(grid, request, result).write(caseName);
    }

    /** What fits on a screen: a plan's verdict, what it is worth, and its steps. */
    public static String brief(String caseName, PlanSteps planSteps) {
        TextReport report = new TextReport(planSteps.grid(), planSteps.request(), planSteps.result());
        report.head(caseName);
        report.verdict(planSteps.result().transition().orElseThrow().verdict(), MOST_REASONS_IN_BRIEF);
        report.outcome();
        new TextSteps(planSteps, report.page).write();
        return report.page.toString();
    }

    private String write(String caseName) {
        head(caseName);
        result.transition().ifPresent(transition -> verdict(transition.verdict(), MOST_ITEMS));
        outcome();
        result.flow().ifPresent(this::flow);
        result.outages().ifPresent(outages -> {
            page.heading("N-1: " + phrases.outages(outages));
            page.items(1, phrases.insecure(outages), outages.insecureOutages());
        });
        result.transition()
                .ifPresent(transition ->
                        new TextPlan(phrases, page).write(transition, new StartingDispatch(grid, result)));
        notices();
        return page.toString();
    }

    private void outcome() {
        Phrases.ensureSafe(result).ifPresent(page::heading);
        result.target().ifPresent(this::target);
    }

    private void head(String caseName) {
        page.heading(caseName + ": "
                + Words.count(grid.buses().size() - phrases.splits().couplers().size(), "bus", "buses") + ", "
                + Words.count(
                        grid.branches().size() - phrases.splits().couplers().size(), "branch", "branches")
                + result.model().map(model -> ", model " + model).orElse(""));
        page.line(0, "Status: " + status() + " (" + Words.number(result.solveSeconds()) + " s)");
        if (result.status() == Status.OPTIMAL) {
            page.line(1, Words.capitalised(Restrictions.proof(request, result)) + ".");
        }
        result.message().ifPresent(message -> page.line(1, message));
    }

    private String status() {
        boolean optimised = result.optimum().isPresent() || result.status() != Status.FEASIBLE;
        return result.status() + (result.status() == Status.FEASIBLE && optimised ? ", not proven best" : "");
    }

    private void verdict(Verdict verdict, int mostReasons) {
        page.heading("Verdict: " + verdict.summary());
        page.items(1, verdict.reasons(), mostReasons);
        page.line(1, "Not checked: " + String.join("; ", verdict.notChecked()) + ".");
    }

    private void target(Target target) {
        List<Integer> close = PlanSteps.without(target.initialOpen(), target.targetOpen());
        List<Integer> open = PlanSteps.without(target.targetOpen(), target.initialOpen());
        page.heading("Target: "
                + (close.isEmpty() && open.isEmpty() ? "the initial topology" : phrases.actions(close, open)));
        Worth.of(request, result).ifPresent(this::worth);
        Phrases.supply(result).forEach(sentence -> page.line(1, sentence));
    }

    private void worth(Worth worth) {
        Optimum optimum = worth.optimum();
        page.line(1, worth.sentences());
        Double bound = optimum.bound();
        if (bound != null && bound > 0 && !worth.amount(bound).equals(worth.amount(optimum.cost()))) {
            page.line(
                    1,
                    "No target is below " + worth.amount(bound) + ": a gap of "
                            + Worth.share(optimum.cost() - bound, optimum.cost()) + ".");
        }
        Double top = optimum.topCost();
        if (top != null && !worth.amount(top).equals(worth.amount(optimum.cost()))) {
            page.line(
                    1,
                    "With no regard for the way there, the best is " + worth.amount(top)
                            + "; reaching a target safely adds " + worth.amount(optimum.cost() - top) + ".");
        }
        if (Worth.hasTradeOff(result)) {
            page.line(
                    1,
                    worth.name() + " by number of changes: "
                            + result.tradeOff().stream()
                                    .map(point -> point.changes() + ": " + worth.amount(point.cost()))
                                    .collect(Collectors.joining("; "))
                            + ".");
        }
    }

    private void flow(FlowReport flow) {
        page.heading("The most loaded branches");
        Comparator<Integer> byLoading = Comparator.<Integer>comparingDouble(branch ->
                        Objects.requireNonNullElse(flow.loadingsPercent().get(branch), 0.0))
                .thenComparingDouble(branch -> Math.abs(flow.flowsMw().get(branch)));
        IntStream.range(0, flow.flowsMw().size())
                .boxed()
                .sorted(byLoading.reversed())
                .limit(MOST_ITEMS)
                .forEach(branch -> page.line(
                        1,
                        grid.branchName(branch) + ": "
                                + Words.number(flow.flowsMw().get(branch)) + " MW, "
                                + Phrases.percent(flow.loadingsPercent().get(branch))));
        if (flow.lossesMw() != null) {
            page.line(0, "Losses: " + Words.number(flow.lossesMw()) + " MW");
        }
        page.heading(flow.violations().isEmpty() ? "No limit is broken." : "Broken limits");
        page.items(1, flow.violations().stream().map(ViolationReport::text).toList(), MOST_ITEMS);
    }

    private void notices() {
        List<String> said = result.transition()
                .map(transition -> transition.verdict().reasons())
                .orElse(List.of());
        List<String> notices = result.notices().stream()
                .filter(notice -> !Phrases.ensureSafe(result).equals(Optional.of(notice)))
                .filter(notice -> !Phrases.supply(result).contains(notice))
                .filter(notice -> said.stream().limit(MOST_ITEMS).noneMatch(reason -> reason.startsWith(notice)))
                .toList();
        if (!notices.isEmpty()) {
            page.heading("Notices");
            page.items(1, notices, notices.size());
        }
    }
}
