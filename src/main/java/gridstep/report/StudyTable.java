package gridstep.report;

import gridstep.grid.Words;
import gridstep.study.Figure;
import gridstep.study.Mode;
import gridstep.study.Statistic;
import gridstep.study.StatusCounts;
import gridstep.study.StudyRequest;
import gridstep.study.StudyScenario;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of a study's tables, in words, for the terminal, the report and the page alike. */
public record StudyTable(String title, String note, List<String> header, List<List<String>> rows) {

    /** The statistics, the times and, if there are any, the requests that have no answer. */
    public static List<StudyTable> all(List<StudyScenario> scenarios) {
        return Stream.of(statistics(scenarios), times(scenarios), unanswered(scenarios))
                .filter(table -> !table.rows.isEmpty())
                .toList();
    }

    /** In columns, for a terminal. */
    public String text() {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return lines.stream()
                .map(line -> IntStream.range(0, widths.length)
                        .mapToObj(column -> line.get(column)
                                + " ".repeat(widths[column] - line.get(column).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .collect(Collectors.joining("\n", title + "\n", "\n" + note + "\n"));
    }

    private static StudyTable statistics(List<StudyScenario> scenarios) {
        return new StudyTable(
                "Statistics (the paper's Table I)",
                "Over the steps with a transition. Unproven: counted, but more time might change it. Missing: no answer.",
                List.of("Name", "Meaning", "Without agents", "With agents"),
                Arrays.stream(Statistic.values())
                        .map(statistic -> List.of(
                                statistic.symbol(),
                                statistic.meaning(),
                                cell(statistic, statistic.over(scenarios, Mode.WITHOUT_AGENTS)),
                                cell(statistic, statistic.over(scenarios, Mode.WITH_AGENTS))))
                        .toList());
    }

    private static String cell(Statistic statistic, Figure figure) {
        Double value = figure.value();
        List<String> remarks = new ArrayList<>();
        if (value != null) {
            remarks.add(
                    (statistic.isMaximum() ? "" : Math.round(value * figure.cases()) + " ") + "of " + figure.cases());
        }
        if (figure.unproven() > 0) {
            remarks.add(figure.unproven() + " unproven");
        }
        if (figure.missing() > 0) {
            remarks.add(figure.missing() + " missing");
        }
        return (value == null ? "–" : number(statistic, value))
                + (remarks.isEmpty() ? "" : " (" + String.join(", ", remarks) + ")");
    }

    private static String number(Statistic statistic, double value) {
        return switch (statistic) {
            case E2, RHO, RHO0 -> String.format(Locale.ROOT, "%.1f‰", 1000 * value);
            case E1 -> String.format(Locale.ROOT, "%.3f", value);
            default -> String.format(Locale.ROOT, "%.2f", value);
        };
    }

    private static StudyTable times(List<StudyScenario> scenarios) {
        List<List<String>> rows = new ArrayList<>();
        for (StatusCounts tally : StatusCounts.of(scenarios)) {
            List<String> row = new ArrayList<>(List.of(tally.question().toString()));
            Arrays.stream(Status.values()).forEach(status -> row.add(Long.toString(tally.count(status))));
            row.addAll(List.of(Words.number(tally.meanSeconds()), Words.number(tally.longestSeconds())));
            rows.add(row);
        }
        return new StudyTable(
                "Requests and times (the paper's Table II)",
                "Both modes together. Feasible: an answer, not proven best. Unknown: none in the time, or no power flow.",
                List.of("Request", "Optimal", "Feasible", "Infeasible", "Unknown", "Error", "Mean, s", "Longest, s"),
                rows);
    }

    /** Requests of one kind that ended in the same way share a row. */
    private static StudyTable unanswered(List<StudyScenario> scenarios) {
        List<List<String>> rows = new ArrayList<>();
        for (StudyRequest item : StudyRequest.all()) {
            for (Status status : List.of(Status.INFEASIBLE, Status.UNKNOWN, Status.ERROR)) {
                List<StudyScenario> ended = scenarios.stream()
                        .filter(scenario -> scenario.finding(item)
                                .filter(found -> found.status() == status)
                                .isPresent())
                        .toList();
                if (!ended.isEmpty()) {
                    rows.add(List.of(
                            item.toString(),
                            status.toString(),
                            Words.list(ended.stream()
                                    .map(scenario -> Integer.toString(scenario.step()))
                                    .toList()),
                            String.valueOf(
                                    ended.get(0).finding(item).orElseThrow().message())));
                }
            }
        }
        return new StudyTable(
                "Requests with no answer",
                "Where a step has no target, the next starts from the same topology.",
                List.of("Request", "Status", "Steps", "Cause at the first"),
                rows);
    }
}
