package gridstep.task;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.task.result.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a verdict owns up to, and what a job shows while it makes those checks. */
class NotCheckedTest {
    private static final String RELIEF = "'case': 'cases/teaching6.m', 'model': 'dc', 'objective': 'overload'";

    @Test
    void onAFeederASecureTargetSaysThatNoOutageCounts() {
        Result feeder = plan("'case': 'cases/feeder30.m', 'objective': 'overload', 'secureTarget': true");

        assertThat(feeder.notices()).anyMatch(notice -> notice.contains("secureTarget checks none"));
        assertThat(notChecked(feeder)).contains("every outage splits the grid");
        assertThat(notChecked(plan(RELIEF + ", 'secureTarget': true, 'outages': [2]")))
                .contains("not listed")
                .doesNotContain("splits");
    }

    @Test
    void theGeneratorsMoveIsNamedOnlyWhereTheyMove() {
        assertThat(notChecked(plan(RELIEF))).doesNotContain("generators' move");
        assertThat(notChecked(plan("'case': 'cases/teaching6.m'"))).contains("generators' move");
    }

    @Test
    void theTargetsCostIsShownWhileItsPlanIsChecked() {
        List<Progress> shown = new ArrayList<>();
        Result result = plan("'case': 'cases/teaching6.m', 'review': true", new Monitor() {
            @Override
            public synchronized void progress(Progress progress) {
                shown.add(progress);
            }
        });

        assertThat(shown)
                .filteredOn(progress -> progress.stage().contains("outages"))
                .extracting(Progress::best)
                .containsOnly(result.optimum().orElseThrow().cost());
    }

    private static String notChecked(Result result) {
        return String.join("; ", result.transition().orElseThrow().verdict().notChecked());
    }

    private static Result plan(String fields) {
        return plan(fields, Monitor.NONE);
    }

    private static Result plan(String fields, Monitor monitor) {
        return Engine.run(Requests.request("{'task': 'ott', " + fields + "}"), Path.of(""), monitor);
    }
}
