package gridstep.task;

import static gridstep.task.Requests.corridor;
import static gridstep.task.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.task.result.BatchReport;
import gridstep.task.result.Metrics;
import gridstep.task.result.Status;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import gridstep.task.result.ViolationReport;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The evaluator's figures, against values worked out on {@link Requests#corridor()}. */
class CheckTest {

    @Test
    void aCleanPlanHasItsFiguresAndIsSafe() {
        TransitionReport plan = checked("'batches': [{'close': [4]}, {'open': [1]}]");
        Metrics metrics = plan.metrics();

        // Line 2 goes 0.6, 0.4, 0.6, and the angles of buses 2 and 3 go −0.06, −0.04, −0.06.
        assertThat(metrics.boundedness()).isCloseTo(Math.sqrt(0.2 * 0.2 + 2 * 0.02 * 0.02), within(1e-12));
        assertThat(metrics.volatility()).isCloseTo(2 * (0.2 + 2 * 0.02), within(1e-12));
        assertThat(metrics.violation()).isZero();
        assertThat(metrics.peakLoadingPercent()).isEqualTo(40);
        assertThat(plan.batches().get(0).closings().get(0).angleDeg()).isCloseTo(Math.toDegrees(0.06), within(1e-9));
        assertThat(plan.verdict().notChecked()).contains("transient stability");
    }

    @Test
    void weightsAndDurationsScaleTheFigures() {
        Metrics metrics = checked(
                        "'weights': {'activePower': 4, 'angle': 0, 'durations': [9], 'switchingCost': {'4': 2.5}},"
                                + "'batches': [{'close': [4]}, {'open': [1]}]")
                .metrics();

        assertThat(metrics.boundedness()).isCloseTo(Math.sqrt(9 * 4 * 0.04), within(1e-12));
        assertThat(metrics.volatility()).isCloseTo(4 * 0.4, within(1e-12));
        assertThat(metrics.switchingCost()).isEqualTo(3.5);
    }

    @Test
    void theShortcutMissesAnOverloadButTheVerdictDoesNot() {
        // If 3 closes and 1 opens before 4 closes, line 3 carries 60 MW against an emergency limit of 54.
        String batches = "'batches': [{'close': [3, 4], 'open': [1]}]";
        TransitionReport full = checked(batches);
        TransitionReport shortcut = checked("'partialCheck': 'intersection', " + batches);

        assertThat(full.metrics().violation()).isEqualTo(0.06);
        assertThat(shortcut.metrics().violation()).isZero();
        assertThat(shortcut.verdict().level()).isEqualTo(Verdict.Level.UNSAFE);
        BatchReport batch = shortcut.batches().get(0);
        assertThat(batch.unsafePartials()).isEqualTo(1);
        ViolationReport violation = batch.violations().get(0);
        assertThat(violation.partial()).isEqualTo(List.of(1, 3));
        assertThat(violation.text())
                .isEqualTo(
                        "branch 3 (1-2) is at 133% of its normal rating: 60 MW, against an emergency limit of 54 MW");
    }

    @Test
    void aStandingOverloadIsToldApartAndCanBeTolerated() {
        // Line 3 starts at 60 MW, is at 60 MW again after the second batch, and ends open.
        String move =
                "'initialOpen': [2, 4], 'batches': [{'close': [2]}, {'open': [1]}, {'close': [4]}, {'open': [3]}]";
        TransitionReport plain = checked(move);
        TransitionReport tolerant = checked("'tolerateStanding': true, " + move);

        assertThat(plain.metrics().violation()).isEqualTo(0.15);
        assertThat(plain.batches().get(1).violations()).singleElement().matches(ViolationReport::standing);
        assertThat(tolerant.metrics().violation()).isZero();
        assertThat(tolerant.verdict().level()).isEqualTo(Verdict.Level.UNSAFE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'batches': [{'close': [4], 'open': [1, 2]}]                          | Batch 1 can cut off bus 2 and bus 3
            'batches': [{'open': [5]}]                                           | ends with bus 3 cut off
            'targetOpen': [3], 'batches': [{'close': [3]}]                       | does not reach the target
            'maxBatchSize': 1, 'batches': [{'close': [3, 4]}]                    | maxBatchSize is 1
            'maxBatches': 1, 'batches': [{'close': [3]}, {'close': [4]}]         | maxBatches is 1
            'switchable': [3], 'batches': [{'close': [4]}]                       | not switchable: branch 4 (1-2)
            'agents': {'a': [3], 'b': [4]}, 'batches': [{'close': [3, 4]}]       | mixes the branches of a and b
            'maxClosingAngleDeg': 3, 'batches': [{'close': [4]}]                 | close branch 4 (1-2) across 3.44°
            'extraActions': 0, 'batches': [{'close': [3, 4]}, {'open': [3]}]     | takes 2 extra actions
            """)
    void aBrokenHardRuleIsInfeasibleAndNamed(String fields, String cause) {
        Result result = run(corridor(), "{'task': 'check', " + fields + "}");

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.message().orElseThrow()).contains(cause);
    }

    private static TransitionReport checked(String fields) {
        Result result = run(corridor(), "{'task': 'check', " + fields + "}");
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        return result.transition().orElseThrow();
    }
}
