package gridstep.report;

import static gridstep.report.Markup.all;
import static gridstep.report.Markup.tag;

import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import java.util.stream.Stream;

/** {@code sheet.html}: the switching sheet, one self-contained page for printing. */
final class Sheet {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <style>
            @page { size: A4; margin: 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif } }
            body { font: 9.5pt/1.3 Arial, Helvetica, sans-serif; color: #111; background: #fff; max-width: 190mm; margin: 8mm auto }
            h1 { font-size: 17pt; margin: 0 } h2 { font-size: 11pt; margin: 14pt 0 4pt; break-after: avoid }
            h1, dd, p, td { overflow-wrap: anywhere } p, ul { margin: 3pt 0 } ul { padding-left: 14pt }
            .stamp { border: 1.5pt solid; padding: 5pt 8pt; margin: 8pt 0; font-weight: 600 } .draft { border-style: dashed }
            dl { display: grid; grid-template-columns: max-content 1fr; gap: 1pt 12pt } dt { color: #555 } dd { margin: 0 }
            table { border-collapse: collapse; width: 100% } tbody { break-inside: avoid }
            th, td { border: .5pt solid #777; padding: 3pt 5pt; text-align: left; vertical-align: top }
            tbody th { background: #eee } .sign { width: 17mm } .verb { width: 17mm; font-weight: 700 }
            small { display: block; color: #444 } .columns { columns: 3; font-size: 8.5pt; list-style: none; padding: 0 }
            .head { display: flex; gap: 6mm; align-items: start } .head > div { flex: 1 } td p { margin: 0 } .appendix { break-before: page }
            .columns.wide { columns: 2 } .columns li { break-inside: avoid }
            figure { margin: 0; width: 68mm; font-size: 7.5pt } svg { fill: none; stroke: #000; border: .5pt solid #777 } circle { fill: #fff; stroke: #777 }
            .grid { stroke: #aaa; stroke-width: .7 } .closes, .opens { stroke-width: 2 } .opens { stroke-dasharray: 4 2 } .mark { stroke: #000 }
            text { fill: #000; stroke: #fff; stroke-width: 2.5; paint-order: stroke; font-size: 10px; font-weight: 700 }
            .bus { stroke: none; font-size: 6.5px; font-weight: 400; text-anchor: middle } @media print { body { margin: 0 auto } }
            </style>
            """;

    private static final int MOST_REASONS = 2;

    private final PlanSteps planSteps;
    private final Provenance provenance;
    private final TransitionReport plan;

    Sheet(PlanSteps planSteps, Provenance provenance) {
        this.planSteps = planSteps;
        this.provenance = provenance;
        plan = planSteps.result().transition().orElseThrow();
    }

    String html() {
        Markup main = tag(
                "main",
                tag("h1", "Switching sheet: ", provenance.caseName()),
                stamp(),
                tag(
                        "div class=head",
                        tag("div", facts()),
                        all(Stream.ofNullable(provenance.job().coordinates())
                                .map(places -> new SheetDiagram(planSteps, places).figure()))),
                verdict(),
                tag("h2", "Steps"),
                tag(
                        "p",
                        "The branches of a batch get their commands together. Confirm each step before the next."
                                + " Flows are positive from a branch's first bus to its second."),
                new SheetSteps(planSteps, provenance.approval() == null).table(),
                new SheetAppendix(planSteps, provenance).section());
        return HEAD + tag("title", "Switching sheet: ", provenance.caseName()) + "</head>" + tag("body", main)
                + "</html>\n";
    }

    private Markup verdict() {
        Verdict verdict = plan.verdict();
        int others = verdict.reasons().size() - MOST_REASONS;
        return all(Stream.of(
                tag("h2", "Verdict: ", verdict.level()),
                tag(
                        "p",
                        verdict.summary(),
                        " ",
                        Phrases.ensureSafe(planSteps.result())
                                .map(PlainWords::of)
                                .orElse(""),
                        " ",
                        Phrases.noOutageChecked(planSteps.result())
                                .map(PlainWords::of)
                                .orElse("")),
                SheetAppendix.list(
                        verdict.reasons().stream().limit(MOST_REASONS).toList()),
                tag(
                        "p",
                        others > 0 ? "The appendix has " + others + " more. " : "",
                        PlainWords.of("Not checked: " + String.join("; ", verdict.notChecked()) + "."))));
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
        Request request = planSteps.request();
        Result result = planSteps.result();
        Provenance.Job job = provenance.job();
        String purpose = Purpose.of(request);
        return tag(
                "dl",
                fact("Plan number", job.number()),
                fact("Author", job.author()),
                fact(
                        "Purpose",
                        job.title().isEmpty() || job.title().equals(purpose)
                                ? purpose
                                : job.title() + " (" + purpose + ")"),
                fact(
                        "Studied for",
                        request.find(Field.STEP)
                                .map(step -> (job.seriesTime().isEmpty() ? "Step " : job.seriesTime() + ", step ")
                                        + step + " of the series")
                                .orElse("The case's own loads")),
                fact("Case", provenance.caseName() + ", version " + provenance.version()),
                fact("SHA-256", provenance.checksum()),
                fact("Model of the flows", Phrases.model(result.model().orElseThrow())),
                all(Stream.of(
                                Field.RATING_SCALE,
                                Field.VOLTAGE_RANGE,
                                Field.RATING_MARGIN,
                                Field.VOLTAGE_MARGIN,
                                Field.EMERGENCY_FACTOR,
                                Field.EMERGENCY_VOLTAGE_BAND)
                        .filter(request::has)
                        .map(field ->
                                fact(FieldLabels.of(field), request.get(field).toString()))),
                fact("Plan", Words.count(plan.batches().size(), "batch", "batches") + ", " + result.status()),
                fact("Outcome", Worth.of(request, result).map(Worth::sentences).orElse("")),
                fact("Supply", String.join(" ", Phrases.supply(result))));
    }

    /** Nothing, if the value is empty. */
    private static Markup fact(String name, String value) {
        return all(value.isEmpty() ? Stream.empty() : Stream.of(tag("dt", name), tag("dd", value)));
    }
}
