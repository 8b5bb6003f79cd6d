package gridstep.ui.study;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.quietButton;
import static gridstep.ui.widget.Blocks.section;
import static gridstep.ui.widget.Blocks.words;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import gridstep.grid.Words;
import gridstep.job.study.Studies;
import gridstep.report.FieldLabels;
import gridstep.report.Figures;
import gridstep.report.PlainWords;
import gridstep.report.StudyChart;
import gridstep.report.StudyConclusion;
import gridstep.report.StudyTable;
import gridstep.storage.Page;
import gridstep.study.Mode;
import gridstep.study.RequestKind;
import gridstep.study.ResultSummary;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import gridstep.task.Json;
import gridstep.ui.job.Outdated;
import gridstep.ui.widget.Chart;
import gridstep.ui.widget.Pager;
import gridstep.ui.widget.Table;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's tables, its charts and its scenarios, each of which opens as a plan. */
final class StudyResults extends Div {
    private final BiConsumer<Integer, StudyRequest> open;
    private final Div tables = box("stack");
    private final Map<Mode, NativeButton> modes = new EnumMap<>(Mode.class);
    private final Div charts = new Div();
    private final Div steps = new Div();
    private final Paragraph settings = hint("");
    private List<StudyScenario> scenarios = List.of();
    private boolean outdated;
    private Mode mode = Mode.WITHOUT_AGENTS;
    private @Nullable Pager<StudyScenario> pager;

    /** @param open gets a step, and the request of it that is wanted */
    StudyResults(BiConsumer<Integer, StudyRequest> open) {
        this.open = open;
        for (Mode one : Mode.values()) {
            modes.put(one, new NativeButton(Words.capitalised(one.toString()), click -> choose(one)));
        }
        setClassName("stack");
        charts.getStyle()
                .set("display", "grid")
                .set("grid-template-columns", "repeat(auto-fill, minmax(min(26rem, 100%), 1fr))")
                .set("gap", "1rem 2rem");
        settings.getStyle().set("overflow-wrap", "anywhere");
        add(
                tables,
                heading(new H2("By step"), box("segments", modes.values().toArray(Component[]::new))),
                hint("Click a point to open its plan."),
                charts,
                steps,
                new Details("Settings", settings));
    }

    void show(Studies.Contents study) {
        scenarios = study.scenarios();
        outdated = study.view().outdated();
        setVisible(!scenarios.isEmpty());
        settings.setText(String.join(" · ", inWords(Json.parse(study.settings().toJson()))));
        tables.removeAll();
        StudyConclusion conclusion = StudyConclusion.of(study.settings(), scenarios);
        tables.add(box(
                "card conclusion",
                new H2(conclusion.headline()),
                new Paragraph(conclusion.basis()),
                new Paragraph(conclusion.safety())));
        StudyTable.all(scenarios).forEach(table -> tables.add(table(table)));
        if (pager == null) {
            choose(mode);
        } else {
            drawCharts();
            pager.refresh();
        }
    }

    /** Each setting as its label and its value. */
    private static List<String> inWords(JsonNode settings) {
        return settings.propertyStream()
                .flatMap(setting -> setting.getValue().isObject()
                        ? inWords(setting.getValue()).stream()
                        : Stream.of(FieldLabels.named(setting.getKey()) + ": "
                                + PlainWords.of(
                                        setting.getValue().isTextual()
                                                ? setting.getValue().asText()
                                                : setting.getValue().toString())))
                .toList();
    }

    private void choose(Mode chosen) {
        mode = chosen;
        modes.forEach((one, button) -> button.getElement().setAttribute("aria-pressed", String.valueOf(one == mode)));
        drawCharts();
        pager = new Pager<>(
                scenarioTable(),
                paging -> new Page<>(
                        scenarios.stream()
                                .skip(paging.offset())
                                .limit(paging.limit())
                                .toList(),
                        scenarios.size() > paging.offset() + paging.limit()),
                Div::new);
        steps.removeAll();
        steps.add(pager);
    }

    private void drawCharts() {
        charts.removeAll();
        List<StudyScenario> drawn = scenarios;
        List<String> labels =
                drawn.stream().map(scenario -> String.valueOf(scenario.step())).toList();
        for (StudyChart plot : StudyChart.all(drawn, mode)) {
            List<Chart.Line> lines = plot.lines().stream()
                    .map(line -> new Chart.Line(line.name(), line.values()))
                    .toList();
            Chart chart = new Chart(plot.title(), plot.unit(), labels, lines, List.of());
            chart.onChoose(index -> {
                StudyScenario scenario = drawn.get(index);
                open.accept(scenario.step(), scenario.switches() ? RequestKind.PLAN.in(mode) : StudyRequest.TOP);
            });
            charts.add(chart);
        }
    }

    private static Component table(StudyTable content) {
        Table<List<String>> table = new Table<>(content.title());
        for (int index = 0; index < content.header().size(); index++) {
            int column = index;
            table.text(content.header().get(column), row -> PlainWords.of(row.get(column)));
        }
        return section(content.title(), box("card", table.rows(content.rows())), hint(content.note()));
    }

    private Table<StudyScenario> scenarioTable() {
        return new Table<StudyScenario>("Scenarios")
                .number("Step", scenario -> String.valueOf(scenario.step()))
                .component("Best topology", scenario -> cell(scenario, StudyRequest.TOP))
                .component("Plan", scenario -> cell(scenario, RequestKind.PLAN.in(mode)))
                .component("Coordinated dispatch", scenario -> cell(scenario, RequestKind.COORDINATED.in(mode)))
                .component("Embedded", scenario -> cell(scenario, RequestKind.EMBEDDED.in(mode)))
                .component("Embedded, one by one", scenario -> cell(scenario, RequestKind.SINGLES.in(mode)));
    }

    private Component cell(StudyScenario scenario, StudyRequest item) {
        ResultSummary finding = scenario.finding(item).orElse(null);
        if (finding == null) {
            return new Text("–");
        }
        ResultSummary.Plan plan = finding.plan();
        String summary = !finding.status().hasAnswer()
                ? "No answer"
                : plan == null
                        ? Words.count(scenario.changes(), "change", "changes")
                        : Words.count(plan.metrics().batches(), "batch", "batches");
        Button link = quietButton(summary, () -> open.accept(scenario.step(), item));
        link.setAriaLabel("Open step " + scenario.step() + ", " + item + ": " + summary);
        Div line = box("row", link);
        if (plan != null) {
            line.add(Outdated.verdict(plan.verdict(), outdated));
        }
        return box(
                "cell",
                line,
                words(
                        "remark",
                        finding.status()
                                + (finding.cost() == null
                                        ? ""
                                        : ", " + finding.costName() + " " + Figures.of(finding.cost()))));
    }
}
