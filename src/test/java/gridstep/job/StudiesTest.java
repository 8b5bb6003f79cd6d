package gridstep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.account.Users;
import gridstep.grid.InputException;
import gridstep.job.study.Studies;
import gridstep.library.Library;
import gridstep.library.Uploads;
import gridstep.storage.Ids;
import gridstep.storage.Paging;
import gridstep.storage.Refusal;
import gridstep.study.Figure;
import gridstep.study.Mode;
import gridstep.study.RequestKind;
import gridstep.study.Statistic;
import gridstep.study.StudyScenario;
import gridstep.study.StudySettings;
import gridstep.study.TwoLines;
import gridstep.task.result.Status;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StudiesTest {
    @Inject
    Access access;

    @Inject
    Users users;

    @Inject
    Uploads uploads;

    @Inject
    Library library;

    @Inject
    Studies studies;

    @Inject
    StudyJobs jobs;

    @Inject
    JobContents contents;

    private Actor owner;
    private String caseId;
    private String seriesId;

    @BeforeEach
    void upload() {
        owner = planner();
        caseId = uploads.addCase(owner, "twoLines.m", TwoLines.CASE).id();
        seriesId = uploads.addSeries(owner, caseId, "day.csv", TwoLines.SERIES).id();
    }

    @Test
    void aStudyThatIsStoppedAndResumedGivesTheSameStatistics() {
        String id = studies.start(owner, settings(""), "").id();
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> studies.get(owner, id).stepsDone() > 0);
        QuarkusTransaction.requiringNew().run(() -> {
            assertThat(studies.cancel(owner, id).state()).isEqualTo(JobState.CANCELLED);
            assertThat(studies.resume(owner, id).state()).isEqualTo(JobState.RUNNING);
        });
        await().atMost(Duration.ofMinutes(2)).until(() -> studies.get(owner, id).state() == JobState.DONE);

        List<StudyScenario> scenarios = studies.contents(owner, id).scenarios();
        assertThat(scenarios).extracting(StudyScenario::changes).containsExactly(0, 1, 1, 0, 0);
        assertThat(Statistic.R3.over(scenarios, Mode.WITH_AGENTS)).isEqualTo(new Figure(0.5, 2, 0, 0));
        assertThat(Statistic.SAFE.over(scenarios, Mode.WITH_AGENTS)).isEqualTo(new Figure(1.0, 2, 0, 0));
        assertThat(jobs.list(owner, id)).anyMatch(job -> job.state() == JobState.CANCELLED);
        String plan = studies.job(owner, id, 2, RequestKind.PLAN.in(Mode.WITH_AGENTS));
        assertThat(contents.result(owner, plan).orElseThrow().status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aStudyOutlivesItsCaseAndTakesItsJobsWithIt() {
        String id = stopped();
        library.delete(owner, caseId);

        assertThat(studies.get(owner, id).caseVersion().deleted()).isTrue();
        assertThatThrownBy(() -> studies.resume(owner, id)).isInstanceOf(Refusal.class);

        studies.delete(owner, id);

        assertThat(jobs.list(owner, id)).isEmpty();
        assertThat(studies.list(owner, Paging.first(5)).items()).isEmpty();
    }

    @Test
    void itIsItsOwnersAlone() {
        String id = stopped();

        for (Actor other : List.of(planner(), access.administrator())) {
            assertThatThrownBy(() -> studies.contents(other, id)).isInstanceOf(Refusal.class);
            assertThatThrownBy(() -> studies.delete(other, id)).isInstanceOf(Refusal.class);
            assertThat(studies.list(other, Paging.first(5)).items())
                    .noneMatch(study -> study.id().equals(id));
        }
        assertThatThrownBy(() -> studies.start(planner(), settings(""), "")).isInstanceOf(Refusal.class);
    }

    @Test
    void theServersLimitsHold() {
        assertThatThrownBy(() -> studies.start(owner, settings(", \"topSeconds\": 1e9"), ""))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("topSeconds: this server allows");
        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(() -> {
                    for (int count = 0; count < 4; count++) {
                        studies.start(owner, settings(""), "");
                    }
                }))
                .hasMessageContaining("3 studies running");
    }

    private String stopped() {
        return QuarkusTransaction.requiringNew()
                .call(() -> studies.cancel(
                                owner, studies.start(owner, settings(""), "").id())
                        .id());
    }

    private StudySettings settings(String fields) {
        return StudySettings.parse(
                "{\"case\": \"%s\", \"series\": \"%s\", \"model\": \"dc\"%s}".formatted(caseId, seriesId, fields));
    }

    private Actor planner() {
        String name = "planner-" + Ids.next();
        return access.onBehalfOf(users.create(access.administrator(), name, name, Role.PLANNER, "a password for tests")
                .id());
    }
}
