package gridstep.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.account.Users;
import gridstep.library.CaseInputs;
import gridstep.library.Uploads;
import gridstep.service.Cases;
import gridstep.storage.Ids;
import gridstep.storage.Paging;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LifecycleTest {
    @Inject
    Access access;

    @Inject
    Users users;

    @Inject
    Uploads uploads;

    @Inject
    Jobs jobs;

    @Inject
    StudyJobs studies;

    @Inject
    Lifecycle lifecycle;

    @Inject
    Ends ends;

    private Actor owner;
    private Request flow;
    private CaseInputs inputs;

    @Singleton
    static class Ends {
        private final List<JobEnded> heard = new CopyOnWriteArrayList<>();

        void hear(@Observes(during = TransactionPhase.AFTER_SUCCESS) JobEnded ended) {
            heard.add(ended);
        }

        List<JobEnded> of(Actor owner) {
            return heard.stream()
                    .filter(ended -> ended.ownerId().equals(owner.id()))
                    .toList();
        }
    }

    @BeforeEach
    void makeOwner() {
        owner = access.onBehalfOf(users.create(access.administrator(), Ids.next(), "", Role.PLANNER, null)
                .id());
        flow = Request.of(Task.FLOW)
                .with(Field.CASE, uploads.addCase(owner, "small.m", Cases.SMALL).id());
        inputs = studies.admit(owner, flow);
    }

    @Test
    void aRunThatWasGivenUpCannotEndTheJob() {
        String id = QuarkusTransaction.requiringNew().call(() -> Job.create(owner, flow, inputs, "", null).id);
        Lifecycle.Attempt stale = lifecycle.begin(id).orElseThrow();
        Lifecycle.Attempt current = lifecycle.begin(id).orElseThrow();

        assertThat(lifecycle.report(stale, null)).isEqualTo(Lifecycle.Order.ABANDON);
        lifecycle.finish(stale, Result.error("stale"));
        lifecycle.finish(current, Result.error("current"));
        lifecycle.fail(current, "again");

        assertThat(lifecycle.begin(id)).isEmpty();
        assertThat(jobs.get(owner, id).message()).isEqualTo("current");
        assertThat(ends.of(owner)).containsExactly(new JobEnded(id, owner.id(), JobState.FAILED, null));
    }

    @Test
    void aStudysJobsAreKeptApartAndYieldToTheOwnersOwn() {
        String study = Ids.next();
        String own = QuarkusTransaction.requiringNew().call(() -> {
            Stream.of("a", "b", "c", "d", "a")
                    .forEach(key -> studies.submit(owner.id(), new StudyPart(study, key), flow, inputs, ""));
            String id = jobs.submit(owner, flow, "").id();
            jobs.cancel(owner, studies.list(owner, study).get(0).id());
            assertThat(Job.<Job>list(
                            "ownerId = ?1 and state = ?2 and scheduled order by id", owner.id(), JobState.QUEUED))
                    .extracting(job -> job.studyKey)
                    .containsExactly("b", null);
            return id;
        });

        await().atMost(Duration.ofMinutes(2)).until(() -> ends.of(owner).size() == 5);

        List<JobView> parts = studies.list(owner, study);
        assertThat(parts)
                .extracting(job -> job.study().key() + " " + job.state())
                .containsExactly("a cancelled", "b done", "c done", "d done");

        assertThat(jobs.list(owner, JobFilter.of(JobFilter.Scope.MINE), Paging.first(9))
                        .items())
                .extracting(JobView::id)
                .containsExactly(own);
        assertThat(studies.list(access.administrator(), study)).isEmpty();

        studies.delete(owner, study);
        assertThat(studies.list(owner, study)).isEmpty();
    }

    @Test
    void cancellingAStudyStartsNoneOfItsJobs() {
        String study = Ids.next();
        QuarkusTransaction.requiringNew().run(() -> {
            Stream.of("a", "b", "c")
                    .forEach(key -> studies.submit(owner.id(), new StudyPart(study, key), flow, inputs, ""));
            studies.cancel(owner, study);
        });

        assertThat(studies.list(owner, study))
                .hasSize(3)
                .allMatch(job -> job.state() == JobState.CANCELLED && job.attempts() == 0);
    }
}
