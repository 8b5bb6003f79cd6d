package gridstep.study;

import gridstep.task.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** How the requests of one kind ended, in both modes, and how long they took: the paper's Table II. */
public record StatusCounts(RequestKind question, List<ResultSummary> findings) {

    /** One for each question that has been asked. */
    public static List<StatusCounts> of(List<StudyScenario> scenarios) {
        return Arrays.stream(RequestKind.values())
                .map(question -> new StatusCounts(
                        question,
                        scenarios.stream()
                                .flatMap(scenario -> Arrays.stream(Mode.values())
                                        .flatMap(mode -> scenario.finding(question.in(mode)).stream()))
                                .toList()))
                .filter(tally -> !tally.findings.isEmpty())
                .toList();
    }

    public long count(Status status) {
        return findings.stream().filter(finding -> finding.status() == status).count();
    }

    /** A request that was cut off counts with the time that it had. */
    public double meanSeconds() {
        return findings.stream().collect(Collectors.averagingDouble(ResultSummary::seconds));
    }

    public double longestSeconds() {
        return findings.stream().mapToDouble(ResultSummary::seconds).max().orElse(0);
    }
}
