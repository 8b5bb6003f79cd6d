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
import java.util.stream.IntStream;

/** A result as a person reads it in a terminal: the verdict and the saving first, then the plan. */
public final class TextReport {
    private static final int MOST_ITEMS = 8;

    private final Grid grid;
    private final Result result;
    private final TextPage page = new TextPage();

    private TextReport(Grid grid, Result result) {
        this.grid = grid;
        this.result = result;
    }

    public static String of(String caseName, Grid grid, Request request, Result result) {
        return new TextReport(grid, result).write(caseName, request);
    }

    private String write(String caseName, Request request) {
        page.heading(caseName + ": " + Words.count(grid.buses().size(), "bus", "buses") + ", "
                + Words.count(grid.branches().size(), "branch", "branches")
                + result.model().map(model -> ", model " + model).orElse(""));
        page.line(0, "Status: " + status() + " (" + Words.number(result.solveSeconds()) + " s)");
        if (result.status() == Status.OPTIMAL) {
            page.line(1, Words.capitalised(Restrictions.proof(request, result)) + ".");
        }
        result.message().ifPresent(message -> page.line(1, message));
        result.transition().ifPresent(transition -> verdict(transition.verdict()));
        Phrases.ensureSafe(result).ifPresent(page::heading);
        result.target().ifPresent(this::target);
        result.flow().ifPresent(this::flow);
        result.transition()
                .ifPresent(
                        transition -> new TextPlan(grid, page).write(transition, new StartingDispatch(grid, result)));
        notices();
        return page.toString();
    }

    private String status() {
        boolean optimised = result.optimum().isPresent() || result.status() != Status.FEASIBLE;
        return result.status() + (result.status() == Status.FEASIBLE && optimised ? ", not proven best" : "");
    }

    private void verdict(Verdict verdict) {
        page.heading("Verdict: " + verdict.summary());
        page.items(1, verdict.reasons(), MOST_ITEMS);
        page.line(1, "Not checked: " + String.join("; ", verdict.notChecked()) + ".");
    }

    private void target(Target target) {
        List<Integer> close = PlanSteps.without(target.initialOpen(), target.targetOpen());
        List<Integer> open = PlanSteps.without(target.targetOpen(), target.initialOpen());
        page.heading("Target: "
                + (close.isEmpty() && open.isEmpty() ? "the initial topology" : Phrases.actions(close, open)));
        result.optimum().ifPresent(this::optimum);
    }

    private void optimum(Optimum optimum) {
        boolean losses = optimum.measuresLosses();
        String unit = losses ? " kW" : " per hour";
        double scale = losses ? 1000 : 1;
        String figure = (losses ? "Losses " : "Cost ") + Words.number(scale * optimum.cost()) + unit;
        Double before = optimum.initialCost();
        page.line(
                1,
                before == null
                        ? figure + ". No dispatch was found that holds the initial topology inside its limits."
                        : figure + ", against " + Words.number(scale * before) + " without switching: a saving of "
                                + Words.number(scale * (before - optimum.cost())) + " ("
                                + share(before - optimum.cost(), before) + ").");
        Double bound = optimum.bound();
        if (bound != null && optimum.cost() - bound > 1e-6 * Math.abs(optimum.cost())) {
            page.line(
                    1,
                    "No target is below " + Words.number(scale * bound) + unit + ": a gap of "
                            + share(optimum.cost() - bound, optimum.cost()) + ".");
        }
        Double top = optimum.topCost();
        if (top != null) {
            page.line(
                    1,
                    "With no regard for the way there, the best is " + Words.number(scale * top) + unit
                            + "; reaching a target safely adds " + share(optimum.cost() - top, top) + ".");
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
                .filter(notice -> said.stream().limit(MOST_ITEMS).noneMatch(reason -> reason.startsWith(notice)))
                .toList();
        if (!notices.isEmpty()) {
            page.heading("Notices");
            page.items(1, notices, notices.size());
        }
    }

    private static String share(double part, double whole) {
        return whole == 0 || Math.abs(part) < 1e-8 * Math.abs(whole)
                ? "0%"
                : Words.number(100 * part / Math.abs(whole)) + "%";
    }
}
