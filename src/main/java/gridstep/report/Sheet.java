package gridstep.report;

import static gridstep.report.Markup.all;
import static gridstep.report.Markup.tag;

import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.result.AcReplay;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code sheet.html}: the switching sheet, one self-contained page for printing. */
final class Sheet {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <style>
            @page { size: A4; margin: 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif } }
            body { font: 10pt/1.4 Arial, Helvetica, sans-serif; color: #111; background: #fff; max-width: 190mm; margin: 8mm auto }
            h1 { font-size: 17pt; margin: 0 } h2 { font-size: 11pt; margin: 14pt 0 4pt; break-after: avoid }
            h1, dd, p, td { overflow-wrap: anywhere } p, ul { margin: 3pt 0 } ul { padding-left: 14pt }
            .stamp { border: 1.5pt solid; padding: 5pt 8pt; margin: 8pt 0; font-weight: 600 } .draft { border-style: dashed }
            dl { display: grid; grid-template-columns: max-content 1fr; gap: 1pt 12pt } dt { color: #555 } dd { margin: 0 }
            table { border-collapse: collapse; width: 100% } tbody { break-inside: avoid }
            th, td { border: .5pt solid #777; padding: 4pt 6pt; text-align: left; vertical-align: top }
            tbody th { background: #eee } .sign { width: 17mm } .verb { width: 14mm; font-weight: 700 }
            small { display: block; color: #444 } .columns { columns: 3; font-size: 8.5pt; list-style: none; padding: 0 }
            </style>
            """;

    private final PlanSteps planSteps;
    private final Provenance provenance;
    private final TransitionReport plan;

    Sheet(PlanSteps planSteps, Provenance provenance) {
        this.planSteps = planSteps;
        this.provenance = provenance;
        plan = planSteps.result().transition().orElseThrow();
    }

    String html() {
        Verdict verdict = plan.verdict();
        Optional<String> ensured = Phrases.ensureSafe(planSteps.result());
        Markup main = tag(
                "main",
                tag("h1", "Switching sheet: ", provenance.caseName()),
                stamp(),
                facts(),
                tag("h2", "Verdict: ", verdict.level()),
                tag("p", verdict.summary()),
                all(ensured.stream().map(notice -> tag("p class=stamp", notice))),
                list(verdict.reasons()),
                tag("h2", "Steps"),
                tag(
                        "p",
                        "The branches of a batch get their commands together. Confirm each step before the next."
                                + " Flows are positive from a branch's first bus to its second."),
                new SheetSteps(planSteps, provenance.approval() == null).table(),
                acReplay(),
                section(
                        "Notices",
                        planSteps.result().notices().stream()
                                .filter(notice ->
                                        !verdict.reasons().contains(notice) && !ensured.equals(Optional.of(notice)))
                                .toList()),
                section("Not checked", verdict.notChecked()),
                tag("h2", "Dispatch at the start"),
                tag("ul class=columns", all(dispatch())));
        return HEAD + tag("title", "Switching sheet: ", provenance.caseName()) + "</head>" + tag("body", main)
                + "</html>\n";
    }

    private Markup stamp() {
        Provenance.Approval approval = provenance.approval();
        Markup caution = all(Stream.of(tag("p class=stamp", EarlierEngine.RESULT))
                .filter(any -> EarlierEngine.is(planSteps.result().engineVersion())));
        Markup state = approval == null
                ? tag("p class='stamp draft'", "DRAFT. Nobody has approved this plan; do not switch from it.")
                : tag(
                        "p class=stamp",
                        "Approved by " + approval.approver() + " on " + Phrases.time(approval.at()) + ".",
                        tag("small", approval.comment()));
        return all(Stream.of(state, caution));
    }

    private Markup facts() {
        return tag(
                "dl",
                fact("Case", provenance.caseName() + ", version " + provenance.version()),
                fact("SHA-256", provenance.checksum()),
                all(planSteps.request().find(Field.STEP).stream().map(step -> fact("Series step", step))),
                fact(
                        "Model of the flows",
                        Phrases.model(planSteps.result().model().orElseThrow())),
                all(Stream.of(
                                Field.RATING_SCALE,
                                Field.VOLTAGE_RANGE,
                                Field.RATING_MARGIN,
                                Field.VOLTAGE_MARGIN,
                                Field.EMERGENCY_FACTOR,
                                Field.EMERGENCY_VOLTAGE_BAND)
                        .filter(planSteps.request()::has)
                        .map(field -> fact(field.name(), planSteps.request().get(field)))),
                fact(
                        "Plan",
                        Words.count(plan.batches().size(), "batch", "batches") + ", "
                                + planSteps.result().status()));
    }

    private Markup acReplay() {
        AcReplay replay = plan.acReplay();
        if (replay == null) {
            return all(Stream.empty());
        }
        return all(Stream.of(
                tag("h2", "AC verification"),
                tag("p", Phrases.acReplay(replay)),
                list(replay.findings().stream().map(AcReplay.Finding::text).toList())));
    }

    private Stream<Markup> dispatch() {
        return new StartingDispatch(planSteps.grid(), planSteps.result())
                .lines().stream().map(line -> tag("li", line));
    }

    private static Markup fact(String name, Object value) {
        return all(Stream.of(tag("dt", name), tag("dd", value)));
    }

    private static Markup section(String title, List<String> items) {
        return all(items.isEmpty() ? Stream.empty() : Stream.of(tag("h2", title), list(items)));
    }

    private static Markup list(List<String> items) {
        return tag("ul", all(items.stream().map(item -> tag("li", Words.capitalised(item)))));
    }
}
