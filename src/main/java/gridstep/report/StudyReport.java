package gridstep.report;

import static gridstep.report.Markup.all;
import static gridstep.report.Markup.tag;

import gridstep.grid.Words;
import gridstep.study.Mode;
import gridstep.study.StudyScenario;
import gridstep.study.StudySettings;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's tables and charts as one HTML file, which needs no script and no other file. */
public final class StudyReport {
    private static final String STYLE = """
            body { font: 14px system-ui, sans-serif; color: #1b2430; max-width: 78em; margin: 2em auto; padding: 0 1em }
            table { border-collapse: collapse; width: 100% }
            th, td { text-align: left; padding: .3em .7em; border-bottom: 1px solid #d5dae1 }
            code { overflow-wrap: anywhere }
            figure { display: inline-block; width: 36em; max-width: 100%; margin: 0 2em 1em 0; break-inside: avoid }
            svg { font-size: 11px; fill: currentColor }
            svg rect { fill: none; stroke: #d5dae1 }
            .line0 { color: #0062b0 } .line1 { color: #b85400 } .line2 { color: #00805c } .line3 { color: #9a4a8a }
            """;
    private static final List<String> MARKS = List.of("●", "×", "+", "◇");
    private static final int LEFT = 76;
    private static final int TOP = 10;
    private static final int WIDTH = 414;
    private static final int HEIGHT = 130;
    private static final int MARGIN = 8;

    private StudyReport() {}

    public static String html(String title, StudySettings settings, List<StudyScenario> scenarios) {
        StudyConclusion conclusion = StudyConclusion.of(settings, scenarios);
        Markup body = tag(
                "body",
                tag("h1", title),
                tag("h2", conclusion.headline()),
                tag("p", conclusion.basis()),
                tag("p", conclusion.safety()),
                all(StudyTable.all(scenarios).stream().map(StudyReport::table)),
                all(Arrays.stream(Mode.values()).map(mode -> charts(scenarios, mode))),
                tag("h2", "Settings"),
                tag("code", settings.toJson()));
        return "<!DOCTYPE html><html lang=\"en\"><head><meta charset=\"utf-8\">" + tag("title", title) + "<style>"
                + STYLE + "</style></head>" + body + "</html>\n";
    }

    private static Markup table(StudyTable table) {
        return tag(
                "section",
                tag("h2", table.title()),
                tag(
                        "table",
                        row("th", table.header()),
                        all(table.rows().stream().map(cells -> row("td", cells)))),
                tag("p", table.note()));
    }

    private static Markup row(String cell, List<String> texts) {
        return tag("tr", all(texts.stream().map(text -> tag(cell, text))));
    }

    private static Markup charts(List<StudyScenario> scenarios, Mode mode) {
        return tag(
                "section",
                tag("h2", "By step, " + mode),
                all(StudyChart.all(scenarios, mode).stream().map(chart -> chart(chart, scenarios))));
    }

    private static Markup chart(StudyChart chart, List<StudyScenario> scenarios) {
        DoubleSummaryStatistics range = chart.lines().stream()
                .flatMap(line -> line.values().stream())
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        Markup axes = all(Stream.of(
                tag("rect x='" + LEFT + "' y='" + (TOP - MARGIN) + "' width='" + (WIDTH + 2 * MARGIN) + "' height='"
                        + (HEIGHT + 2 * MARGIN) + "'"),
                text(LEFT - 4, y(range.getMax(), range), "end", Words.number(range.getMax())),
                text(LEFT - 4, y(range.getMin(), range), "end", Words.number(range.getMin())),
                text(
                        LEFT,
                        TOP + HEIGHT + 2 * MARGIN,
                        "start",
                        "step " + scenarios.get(0).step()),
                text(
                        LEFT + WIDTH + 2 * MARGIN,
                        TOP + HEIGHT + 2 * MARGIN,
                        "end",
                        "step " + scenarios.get(scenarios.size() - 1).step())));
        List<Integer> lines = IntStream.range(0, chart.lines().size()).boxed().toList();
        return tag(
                "figure",
                tag("h3", chart.title() + (chart.unit().isEmpty() ? "" : ", " + chart.unit())),
                tag(
                        "svg viewBox='0 0 510 165'",
                        axes,
                        all(lines.stream()
                                .map(index -> points(index, chart.lines().get(index), range)))),
                tag(
                        "figcaption",
                        all(lines.stream()
                                .map(index -> tag(
                                        "span class='line" + index + "'",
                                        MARKS.get(index),
                                        " ",
                                        chart.lines().get(index).name(),
                                        "\u2003")))));
    }

    private static Markup points(int index, StudyChart.Line line, DoubleSummaryStatistics range) {
        int count = line.values().size();
        return tag(
                "g class='line" + index + "'",
                all(IntStream.range(0, count)
                        .boxed()
                        .flatMap(at -> Stream.ofNullable(line.values().get(at))
                                .map(value -> text(
                                        LEFT + MARGIN + WIDTH * (at + 0.5) / count,
                                        y(value, range),
                                        "middle",
                                        MARKS.get(index))))));
    }

    private static double y(double value, DoubleSummaryStatistics range) {
        double span = range.getMax() - range.getMin();
        return TOP + HEIGHT * (span == 0 ? 0.5 : (range.getMax() - value) / span);
    }

    private static Markup text(double x, double y, String anchor, String words) {
        return tag(
                String.format(Locale.ROOT, "text x='%.1f' y='%.1f' dy='.35em' text-anchor='%s'", x, y, anchor), words);
    }
}
