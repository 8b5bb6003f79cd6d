package gridstep.report;

import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.task.result.AcReplay;
import gridstep.task.result.Alternative;
import gridstep.task.result.BatchReport;
import gridstep.task.result.EndReport;
import gridstep.task.result.Metrics;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.ViolationReport;
import gridstep.task.result.WayBack;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The plan's part of a {@link TextReport}: each move and batch in turn, and then the other orders. */
final class TextPlan {
    private static final int MOST_ITEMS = 4;

    private final Grid grid;
    private final Phrases phrases;
    private final TextPage page;

    private List<AcReplay.Finding> acFindings = List.of();

    TextPlan(Phrases phrases, TextPage page) {
        this.phrases = phrases;
        this.page = page;
        grid = phrases.grid();
    }

    void write(TransitionReport transition, StartingDispatch start) {
        Metrics metrics = transition.metrics();
        page.heading("Plan: " + Words.count(metrics.batches(), "batch", "batches")
                + (metrics.movedMw() == null
                        ? ", with the generators at the target's dispatch throughout"
                        : ", and " + Words.number(Phrases.shiftMw(transition)) + " MW of generator moves"));
        acFindings = transition.acReplay() == null
                ? List.of()
                : transition.acReplay().findings();
        end("Start", transition.start());
        acFindings(0);
        if (transition.initialDispatchMw() != null) {
            page.line(2, "The generators stand at:");
            page.items(3, start.lines(), 2 * MOST_ITEMS);
        }
        for (int number = 1; number <= transition.batches().size(); number++) {
            batch(number, transition.batches().get(number - 1));
        }
        move(transition.finalMove());
        end("Target", transition.end());
        acFindings(transition.batches().size() + 1);
        comparison(transition);
        acReplay(transition.acReplay());
    }

    private void end(String name, EndReport end) {
        page.line(
                1,
                name + ": " + worstLoading(end.peakLoadingPercent())
                        + (end.lossesMw() == null ? "" : ", losses " + Words.number(end.lossesMw()) + " MW"));
        violations(end.violations());
        outages(end.outages());
    }

    private void batch(int number, BatchReport batch) {
        move(batch.move());
        violations(Objects.requireNonNullElse(batch.violationsBefore(), List.of()));
        page.line(
                1,
                "Batch " + number + (batch.agent() == null ? "" : ", by " + batch.agent()) + ": "
                        + worstLoading(batch.peakLoadingPercent()));
        batch.closings()
                .forEach(closing -> page.line(2, action(closing.branch(), true) + ", " + Phrases.closing(closing)));
        batch.open().forEach(row -> page.line(2, action(row, false)));
        violations(batch.violations());
        acFindings(number);
        outages(batch.outages());
        wayBack(batch);
    }

    private void move(@Nullable Move move) {
        if (move != null) {
            page.line(1, "Move " + Phrases.move(move));
            List<Instruction> changes = Instruction.largestFirst(move);
            for (Instruction.Unit unit : Instruction.Unit.values()) {
                page.items(
                        2,
                        changes.stream()
                                .filter(change -> change.unit() == unit)
                                .map(change -> grid.generatorName(change.generator() - 1) + " from "
                                        + unit.digits(change.from()) + " to " + unit.of(change.to()))
                                .toList(),
                        2 * MOST_ITEMS);
            }
            violations(move.violations());
        }
    }

    private void violations(List<ViolationReport> violations) {
        page.items(
                2,
                violations.stream()
                        .map(StepViolation::of)
                        .map(StepViolation::sentences)
                        .toList(),
                MOST_ITEMS);
    }

    /** The worst that the AC replay adds to a batch, so that the steps agree with the verdict. */
    private void acFindings(int batch) {
        page.items(
                2,
                acFindings.stream()
                        .filter(finding -> finding.batch() == batch)
                        .map(AcReplay.Finding::text)
                        .toList(),
                1);
    }

    private void outages(@Nullable Outages outages) {
        if (outages != null) {
            page.line(2, "N-1: " + phrases.outages(outages));
            page.items(3, phrases.insecure(outages), MOST_ITEMS);
        }
    }

    private void wayBack(BatchReport batch) {
        WayBack wayBack = batch.wayBack();
        if (wayBack != null) {
            page.line(2, "The grid " + (wayBack.canStay() ? "can" : "cannot") + " stay here. The way back:");
            page.items(
                    3,
                    wayBack.routes().stream()
                            .map(route -> phrases.route(route, batch))
                            .toList(),
                    MOST_ITEMS);
        }
    }

    private void comparison(TransitionReport transition) {
        Metrics metrics = transition.metrics();
        page.heading("Other orders" + (metrics.movedMw() == null ? "" : ", at the target's dispatch"));
        page.line(1, "This plan: " + figures(metrics.violation(), metrics.peakLoadingPercent(), metrics.batches()));
        alternative("Close, then open", transition.baselines().closeThenOpen());
        alternative("One by one", transition.baselines().oneByOne());
        if (transition.lowestPeak() != null) {
            alternative("Lowest peak", transition.lowestPeak());
        }
    }

    private void alternative(String name, Alternative other) {
        List<BatchReport> batches = other.batches();
        if (batches == null || other.violation() == null || other.peakLoadingPercent() == null) {
            page.line(1, name + ": " + other.message());
            return;
        }
        page.line(1, name + ": " + figures(other.violation(), other.peakLoadingPercent(), batches.size()));
        if (!batches.isEmpty()) {
            page.line(
                    2,
                    Words.capitalised(batches.stream()
                                    .map(batch -> phrases.actions(batch.close(), batch.open()))
                                    .collect(Collectors.joining("; then ")))
                            + ".");
        }
        batches.stream()
                .flatMap(batch -> batch.violations().stream())
                .max(Comparator.comparingDouble(
                        violation -> Objects.requireNonNullElse(violation.loadingPercent(), 0.0)))
                .ifPresent(worst -> page.line(2, "At worst, " + worst.text() + "."));
    }

    private void acReplay(@Nullable AcReplay replay) {
        if (replay != null) {
            page.heading(Phrases.acReplay(replay));
        }
    }

    private String action(int row, boolean closes) {
        String ends = phrases.ends(row);
        return phrases.verb(row, closes) + " " + phrases.equipment(row) + (ends.isEmpty() ? "" : ", " + ends);
    }

    private static String figures(double violation, double peakPercent, int batches) {
        return Words.count(batches, "batch", "batches") + ", "
                + (violation == 0 ? "no violation" : "violation " + Words.number(violation))
                + (peakPercent == 0 ? "" : ", peak " + Phrases.percent(peakPercent) + " on the way");
    }

    private static String worstLoading(double percent) {
        return percent == 0 ? "no rated branch is loaded" : "worst loading " + Phrases.percent(percent);
    }
}
