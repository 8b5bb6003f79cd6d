package gridstep.study;

import static gridstep.study.Mode.WITHOUT_AGENTS;
import static gridstep.task.result.Status.FEASIBLE;
import static gridstep.task.result.Status.INFEASIBLE;
import static gridstep.task.result.Status.OPTIMAL;
import static gridstep.task.result.Status.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.task.result.Metrics;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.task.result.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up findings, chosen so that each definition gives a different count. Every target needs two actions and costs 1,000. */
class StatisticTest {
    private static final List<StudyScenario> SCENARIOS = List.of(
            // Every order is clean, and the plan is better in both shapes.
            scenario(Map.of(
                    RequestKind.PLAN, plan(OPTIMAL, 2, order(0, 1, 1), order(0, 2, 2), order(0, 2, 2), 2, 0),
                    RequestKind.COORDINATED, simple(OPTIMAL, 0, Verdict.Level.SAFE))),
            // Reordering removes the violation, as far as the shortcut sees. Only boundedness is better.
            scenario(Map.of(
                    RequestKind.PLAN, plan(OPTIMAL, 2, order(0, 1, 2), order(4, 2, 2), order(0, 2, 2), 2, 1),
                    RequestKind.COORDINATED, simple(OPTIMAL, 0, Verdict.Level.UNSAFE))),
            // Two extra actions remove it, so it is critical. Embedded costs 1‰ more, and one by one 3‰.
            scenario(Map.of(
                    RequestKind.PLAN, plan(OPTIMAL, 4, order(0, 3, 3), order(2, 2, 2), order(1, 2, 2), 6, 0),
                    RequestKind.NECESSARY, simple(OPTIMAL, 1, Verdict.Level.UNSAFE),
                    RequestKind.EMBEDDED, embedded(OPTIMAL, 1001),
                    RequestKind.SINGLES, embedded(OPTIMAL, 1003),
                    RequestKind.COORDINATED, simple(FEASIBLE, 0, Verdict.Level.SAFE_WITH_NOTICES))),
            // A quarter of the violation remains. Both embedded models cost 5‰ more, one of them unproven.
            scenario(Map.of(
                    RequestKind.PLAN, plan(FEASIBLE, 2, order(2, 1, 1), order(8, 2, 2), order(3, 2, 2), 2, 2),
                    RequestKind.NECESSARY, simple(OPTIMAL, 2, Verdict.Level.UNSAFE),
                    RequestKind.EMBEDDED, embedded(FEASIBLE, 1005),
                    RequestKind.SINGLES, embedded(OPTIMAL, 1005),
                    RequestKind.COORDINATED, simple(FEASIBLE, 1, Verdict.Level.UNSAFE))),
            // A tenth remains, and no target at all can be reached.
            scenario(Map.of(
                    RequestKind.PLAN, plan(OPTIMAL, 2, order(1, 2, 2), order(10, 2, 2), order(1, 2, 2), 0, 0),
                    RequestKind.NECESSARY, simple(OPTIMAL, 1, Verdict.Level.UNSAFE),
                    RequestKind.EMBEDDED, ResultSummary.none(INFEASIBLE, "none"),
                    RequestKind.SINGLES, ResultSummary.none(INFEASIBLE, "none"),
                    RequestKind.COORDINATED, ResultSummary.none(INFEASIBLE, "none"))),
            // The time ran out.
            scenario(Map.of(
                    RequestKind.PLAN, ResultSummary.none(UNKNOWN, "time"),
                    RequestKind.NECESSARY, simple(FEASIBLE, 1, Verdict.Level.UNSAFE),
                    RequestKind.COORDINATED, ResultSummary.none(UNKNOWN, "time"))),
            // There is no target, and so no transition.
            new StudyScenario(1, List.of(1), Map.of(StudyRequest.TOP.key(), ResultSummary.none(UNKNOWN, "time"))));

    @ParameterizedTest
    @CsvSource(textBlock = """
            # statistic, value, cases, unproven, missing
            R1,   0.8,      5,  0, 1
            R1O,  0.6,      5,  0, 1
            R2,   0.5,      4,  1, 1
            E1,   0.25,     4,  1, 1
            R3,   0.6,      5,  0, 1
            R4,   0.4,      5,  1, 1
            R5,   0.666667, 3,  0, 0
            R6,   0.5,      2,  1, 0
            E2,   0.005,    2,  1, 0
            R7,   0.5,      2,  1, 0
            RHO,  0.25,     12, 1, 1
            RHO0, 0.1,      10, 0, 1
            SAFE, 0.4,      5,  1, 1
            """)
    void eachFollowsItsDefinition(Statistic statistic, double value, long cases, long unproven, long missing) {
        Figure figure = statistic.over(SCENARIOS, WITHOUT_AGENTS);

        assertThat(figure.value()).isCloseTo(value, within(1e-6));
        assertThat(figure).isEqualTo(new Figure(figure.value(), cases, unproven, missing));
    }

    @Test
    void withNothingToCountThereIsNoValue() {
        assertThat(Statistic.E2.over(SCENARIOS.subList(0, 2), WITHOUT_AGENTS)).isEqualTo(new Figure(null, 0, 0, 0));
        assertThat(Statistic.R1.over(SCENARIOS, Mode.WITH_AGENTS)).isEqualTo(new Figure(null, 0, 0, 6));
    }

    @Test
    void everyRequestIsTallied() {
        StatusCounts plans = StatusCounts.of(SCENARIOS).get(1);

        assertThat(List.of(plans.count(OPTIMAL), plans.count(FEASIBLE), plans.count(UNKNOWN)))
                .containsExactly(4L, 1L, 1L);
        assertThat(plans.meanSeconds()).isCloseTo(5 * 3.0 / 6, within(1e-9));
    }

    private static StudyScenario scenario(Map<RequestKind, ResultSummary> answers) {
        Target target = new Target(List.of(1), List.of(2), List.of(), null, null, null, null);
        Map<String, ResultSummary> findings = new HashMap<>(Map.of(
                StudyRequest.TOP.key(), new ResultSummary(OPTIMAL, null, 1, 1000.0, null, target, null, "cost")));
        answers.forEach(
                (question, finding) -> findings.put(question.in(WITHOUT_AGENTS).key(), finding));
        return new StudyScenario(1, List.of(1), findings);
    }

    private static Metrics order(double violation, double boundedness, double volatility) {
        return new Metrics(violation, 2, boundedness, volatility, 2, 100, null);
    }

    private static ResultSummary plan(
            Status status,
            int actions,
            Metrics own,
            Metrics closeThenOpen,
            Metrics oneByOne,
            int partials,
            int unsafe) {
        return new ResultSummary(
                status,
                null,
                3,
                null,
                null,
                null,
                new ResultSummary.Plan(
                        Verdict.Level.SAFE,
                        actions,
                        own,
                        closeThenOpen,
                        oneByOne,
                        new ResultSummary.Partials(partials, unsafe)),
                null);
    }

    private static ResultSummary simple(Status status, double violation, Verdict.Level verdict) {
        return new ResultSummary(
                status,
                null,
                1,
                null,
                null,
                null,
                new ResultSummary.Plan(verdict, 2, order(violation, 0, 0), null, null, null),
                null);
    }

    private static ResultSummary embedded(Status status, double cost) {
        return new ResultSummary(
                status,
                null,
                1,
                cost,
                1000.0,
                null,
                simple(status, 0, Verdict.Level.SAFE).plan(),
                "cost");
    }
}
