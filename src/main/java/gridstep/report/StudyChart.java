package gridstep.report;

import gridstep.grid.Words;
import gridstep.study.Mode;
import gridstep.study.RequestKind;
import gridstep.study.ResultSummary;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import gridstep.task.result.Metrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One metric of a study, by scenario. */
public record StudyChart(String title, String unit, List<Line> lines) {

    /** @param values one for each scenario; null where it has none */
    public record Line(String name, List<@Nullable Double> values) {}

    /** The charts of one mode. One that would be empty is left out, and so is such a line. */
    public static List<StudyChart> all(List<StudyScenario> scenarios, Mode mode) {
        List<StudyChart> charts = new ArrayList<>();
        for (StudyMetric metric : StudyMetric.values()) {
            charts.add(of(scenarios, mode, metric));
        }
        charts.add(chart(
                "Cost of a reachable target beyond the best",
                "‰",
                sacrifice("Embedded", scenarios, RequestKind.EMBEDDED.in(mode)),
                sacrifice("Embedded, one by one", scenarios, RequestKind.SINGLES.in(mode))));
        String worth = scenarios.stream()
                .flatMap(scenario -> scenario.finding(StudyRequest.TOP).stream())
                .filter(finding -> finding.cost() != null)
                .map(ResultSummary::costName)
                .findFirst()
                .orElse("cost");
        charts.add(chart(
                Words.capitalised(worth) + " of the best topology",
                "",
                line(
                        "Best topology",
                        scenarios,
                        scenario -> scenario.finding(StudyRequest.TOP).map(ResultSummary::cost))));
        return charts.stream().filter(chart -> !chart.lines.isEmpty()).toList();
    }

    private static StudyChart of(List<StudyScenario> scenarios, Mode mode, StudyMetric metric) {
        StudyRequest plan = RequestKind.PLAN.in(mode);
        StudyRequest coordinated = RequestKind.COORDINATED.in(mode);
        return chart(
                metric.title(),
                metric.unit(),
                line("Plan", scenarios, reading(plan, ResultSummary.Plan::metrics, metric)),
                line("Close then open", scenarios, reading(plan, ResultSummary.Plan::closeThenOpen, metric)),
                line("One by one", scenarios, reading(plan, ResultSummary.Plan::oneByOne, metric)),
                line("Coordinated", scenarios, reading(coordinated, ResultSummary.Plan::metrics, metric)));
    }

    private static Function<StudyScenario, Optional<Double>> reading(
            StudyRequest plan, Function<ResultSummary.Plan, @Nullable Metrics> order, StudyMetric metric) {
        // A single action has nothing between its ends, and so no peak.
        return scenario -> scenario.plan(plan)
                .map(order)
                .map(metric::of)
                .filter(value -> metric != StudyMetric.PEAK_LOADING || value > 0);
    }

    private static Line sacrifice(String name, List<StudyScenario> scenarios, StudyRequest item) {
        return line(
                name,
                scenarios,
                scenario -> scenario.sacrifice(item).filter(Double::isFinite).map(share -> 1000 * share));
    }

    private static Line line(
            String name, List<StudyScenario> scenarios, Function<StudyScenario, Optional<Double>> reading) {
        List<@Nullable Double> values = new ArrayList<>();
        scenarios.forEach(scenario -> values.add(reading.apply(scenario).orElse(null)));
        return new Line(name, values);
    }

    private static StudyChart chart(String title, String unit, Line... lines) {
        return new StudyChart(
                title,
                unit,
                Stream.of(lines)
                        .filter(line -> line.values.stream().anyMatch(Objects::nonNull))
                        .toList());
    }
}
