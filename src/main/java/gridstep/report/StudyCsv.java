package gridstep.report;

import gridstep.grid.Series;
import gridstep.study.Mode;
import gridstep.study.RequestKind;
import gridstep.study.ResultSummary;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import gridstep.task.result.Metrics;
import gridstep.task.result.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A row for each scenario of a study. Every study has the same columns; what was not asked or not found is empty. */
public final class StudyCsv {
    private final Map<String, Function<StudyScenario, Optional<?>>> columns = new LinkedHashMap<>();

    private StudyCsv(Series series) {
        columns.put("step", scenario -> Optional.of(scenario.step()));
        columns.put("time", scenario -> Optional.of(series.step(scenario.step()).time()));
        columns.put("initialOpen", scenario -> Optional.of(rows(scenario.initialOpen())));
        columns.put(
                "targetOpen",
                scenario -> scenario.target().map(Target::targetOpen).map(StudyCsv::rows));
        columns.put("changes", scenario -> Optional.of(scenario.changes()));
        columns.put("critical", scenario -> scenario.critical(Mode.WITHOUT_AGENTS));
        columns.put("criticalAgents", scenario -> scenario.critical(Mode.WITH_AGENTS));
        StudyRequest.all().forEach(this::addRequest);
    }

    public static byte[] of(List<StudyScenario> scenarios, Series series) {
        StudyCsv csv = new StudyCsv(series);
        Spreadsheet sheet = new Spreadsheet(csv.columns.keySet().toArray(String[]::new));
        for (StudyScenario scenario : scenarios) {
            sheet.row(csv.columns.values().stream()
                    .map(column -> column.apply(scenario).orElse(null))
                    .toArray());
        }
        return sheet.bytes();
    }

    private void addRequest(StudyRequest item) {
        String name = item.key() + ".";
        columns.put(name + "status", scenario -> scenario.finding(item).map(ResultSummary::status));
        columns.put(name + "message", scenario -> scenario.finding(item).map(ResultSummary::message));
        columns.put(name + "seconds", scenario -> scenario.finding(item).map(ResultSummary::seconds));
        RequestKind question = item.question();
        boolean embedded = question == RequestKind.EMBEDDED || question == RequestKind.SINGLES;
        if (embedded || question == RequestKind.TOP || question == RequestKind.UNSWITCHED) {
            columns.put(name + "cost", scenario -> scenario.finding(item).map(ResultSummary::cost));
        }
        if (embedded) {
            columns.put(name + "topDifference", scenario -> scenario.sacrifice(item));
        }
        if (embedded
                || List.of(RequestKind.PLAN, RequestKind.NECESSARY, RequestKind.COORDINATED)
                        .contains(question)) {
            columns.put(name + "verdict", scenario -> scenario.plan(item).map(ResultSummary.Plan::verdict));
            addMetrics(name, scenario -> scenario.plan(item).map(ResultSummary.Plan::metrics));
        }
        if (question == RequestKind.COORDINATED) {
            columns.put(
                    name + "movedMw",
                    scenario -> scenario.plan(item).map(plan -> plan.metrics().movedMw()));
        }
        if (question == RequestKind.PLAN) {
            Function<StudyScenario, Optional<ResultSummary.Partials>> partials =
                    scenario -> scenario.plan(item).map(ResultSummary.Plan::partials);
            columns.put(name + "partials", scenario -> partials.apply(scenario).map(ResultSummary.Partials::all));
            columns.put(
                    name + "unsafePartials",
                    scenario -> partials.apply(scenario).map(ResultSummary.Partials::unsafe));
            addMetrics(name + "closeThenOpen.", scenario -> scenario.plan(item).map(ResultSummary.Plan::closeThenOpen));
            addMetrics(name + "oneByOne.", scenario -> scenario.plan(item).map(ResultSummary.Plan::oneByOne));
        }
    }

    private void addMetrics(String name, Function<StudyScenario, Optional<Metrics>> metrics) {
        for (StudyMetric metric : StudyMetric.values()) {
            columns.put(name + metric.key(), scenario -> metrics.apply(scenario).map(metric::of));
        }
    }

    private static String rows(List<Integer> rows) {
        return rows.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }
}
