package gridstep.report;

import static gridstep.report.Markup.all;
import static gridstep.report.Markup.tag;

import gridstep.grid.Words;
import gridstep.task.Result;
import gridstep.task.result.AcReplay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.TransitionReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What follows the sheet's steps, on pages of its own: the dispatches, the ways back, and all the verdict's reasons. */
final class SheetAppendix {
    /** What fits a third of the page's width. */
    private static final int NARROW_CHARACTERS = 40;

    private final PlanSteps planSteps;
    private final Provenance provenance;
    private final Phrases phrases;

    SheetAppendix(PlanSteps planSteps, Provenance provenance) {
        this.planSteps = planSteps;
        this.provenance = provenance;
        phrases = planSteps.phrases();
    }

    Markup section() {
        Result result = planSteps.result();
        TransitionReport plan = result.transition().orElseThrow();
        List<String> reasons = plan.verdict().reasons();
        return tag(
                "section class=appendix",
                tag("h1", "Appendix", provenance.approval() == null ? " (DRAFT)" : ""),
                all(planSteps.steps().stream().map(this::wayBack)),
                part("The verdict's reasons", reasons),
                part(
                        "AC verification",
                        Stream.ofNullable(plan.acReplay())
                                .flatMap(replay -> Stream.concat(
                                        Stream.of(Phrases.acReplay(replay)),
                                        // A verdict that lists its findings has these among its reasons.
                                        replay.findings().stream()
                                                .filter(any -> plan.verdict().findings() == null)
                                                .map(AcReplay.Finding::text)))
                                .toList()),
                part(
                        "Notices",
                        result.notices().stream()
                                .filter(notice -> !reasons.contains(notice)
                                        && !Phrases.ensureSafe(result).equals(Optional.of(notice)))
                                .toList()),
                columns("Dispatch at the start", new StartingDispatch(planSteps.grid(), result).lines()),
                all(planSteps.steps().stream()
                        .filter(SheetSteps::refersToAppendix)
                        .map(this::move)));
    }

    static Markup list(List<String> items) {
        return tag("ul", all(items.stream().map(item -> tag("li", Words.capitalised(PlainWords.of(item))))));
    }

    private Markup wayBack(Step step) {
        List<String> lines = new ArrayList<>();
        BatchReport batch = step.batch();
        if (batch != null && batch.outages() != null) {
            lines.add("N-1. " + phrases.outages(batch.outages()));
        }
        if (batch != null && batch.wayBack() != null) {
            batch.wayBack()
                    .routes()
                    .forEach(route -> lines.add("Way back. " + phrases.route(route, step, planSteps.steps())));
        }
        return part("After step " + step.number(), lines);
    }

    private Markup move(Step step) {
        return columns(
                "Generator moves of step " + step.number(),
                Instruction.of(Objects.requireNonNull(step.move())).stream()
                        .map(change ->
                                "☐ " + planSteps.grid().generatorName(change.generator() - 1) + ": " + change.fromTo())
                        .toList());
    }

    private static Markup columns(String title, List<String> lines) {
        boolean wide = lines.stream().anyMatch(line -> line.length() > NARROW_CHARACTERS);
        return all(Stream.of(
                tag("h2", title),
                tag(
                        wide ? "ul class='columns wide'" : "ul class=columns",
                        all(lines.stream().map(line -> tag("li", line))))));
    }

    private static Markup part(String title, List<String> items) {
        return all(items.isEmpty() ? Stream.empty() : Stream.of(tag("h2", title), list(items)));
    }
}
