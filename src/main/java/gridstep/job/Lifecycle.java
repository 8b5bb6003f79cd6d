package gridstep.job;

import gridstep.account.Access;
import gridstep.grid.Words;
import gridstep.library.CaseInputs;
import gridstep.storage.Settings;
import gridstep.storage.Texts;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.result.Progress;
import gridstep.task.result.Status;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Every change of a job's state, each in one transaction under the owner's lock.
 *
 * <p>Only a few of a user's jobs are with the scheduler at a time, and the next joins the back of its line when one ends.
 * So users take turns, however many jobs one of them has queued.
 */
@ApplicationScoped
@Transactional
public class Lifecycle {
    private final Access access;
    private final JobAccess jobs;
    private final Event<JobScheduled> scheduled;
    private final Settings settings;
    private final Event<JobEnded> ends;

    /** One start of a job. */
    public record Attempt(String jobId, int number, Request request, CaseInputs inputs) {}

    /** What a running attempt should do next. */
    public enum Order {
        GO_ON,
        STOP,
        /** The job is gone, or another attempt has it. */
        ABANDON
    }

    Lifecycle(Access access, JobAccess jobs, Event<JobScheduled> scheduled, Settings settings, Event<JobEnded> ends) {
        this.access = access;
        this.jobs = jobs;
        this.scheduled = scheduled;
        this.settings = settings;
        this.ends = ends;
    }

    /** Fills the owner's free places with their oldest waiting jobs, those of studies last. The caller holds the lock. */
    void schedule(String ownerId) {
        long taken = Job.count(
                "state in ?1 and ownerId = ?2 and scheduled", List.of(JobState.QUEUED, JobState.RUNNING), ownerId);
        int free = (int) (settings.runningPerUser() - taken);
        if (free > 0) {
            List<Job> next = Job.find(
                            "state = ?1 and ownerId = ?2 and not scheduled"
                                    + " order by case when studyId is null then 0 else 1 end, id",
                            JobState.QUEUED,
                            ownerId)
                    .range(0, free - 1)
                    .list();
            for (Job job : next) {
                job.scheduled = true;
                scheduled.fire(new JobScheduled(job.id));
            }
        }
    }

    /** A migration or a higher limit may have left places free. */
    void scheduleAll(@Observes StartupEvent start) {
        if (settings.mode() != Settings.Mode.COMMAND) {
            for (String ownerId : Job.find(
                            "select distinct ownerId from Job where state = ?1 order by ownerId", JobState.QUEUED)
                    .project(String.class)
                    .list()) {
                access.lock(ownerId);
                schedule(ownerId);
            }
        }
    }

    /** Starts a job; empty if there is nothing to run. A job that is found running was interrupted. */
    public Optional<Attempt> begin(String id) {
        Job job = locked(id).filter(found -> !found.state.hasEnded()).orElse(null);
        if (job == null) {
            return Optional.empty();
        }
        if (job.cancelRequested) {
            end(job, JobState.CANCELLED);
            return Optional.empty();
        }
        if (job.attempt >= settings.attempts()) {
            job.message = "This job was interrupted " + Words.count(job.attempt, "time", "times")
                    + ", and is given up. The machine may be short of memory.";
            end(job, JobState.FAILED);
            return Optional.empty();
        }
        job.attempt++;
        job.state = JobState.RUNNING;
        job.startedAt = Instant.now();
        job.stage = null;
        job.best = null;
        job.bound = null;
        return Optional.of(new Attempt(id, job.attempt, Request.parse(job.request), job.inputs()));
    }

    /** @param progress null if there is nothing new */
    public Order report(Attempt attempt, @Nullable Progress progress) {
        if (progress != null) {
            Job.update(
                    "stage = ?1, best = ?2, bound = ?3 where id = ?4 and attempt = ?5 and state = ?6",
                    progress.stage(),
                    progress.best(),
                    progress.bound(),
                    attempt.jobId(),
                    attempt.number(),
                    JobState.RUNNING);
        }
        return Job.<Job>findByIdOptional(attempt.jobId())
                .filter(job -> isCurrent(job, attempt))
                .map(job -> job.cancelRequested ? Order.STOP : Order.GO_ON)
                .orElse(Order.ABANDON);
    }

    public void finish(Attempt attempt, Result result) {
        current(attempt).ifPresent(job -> {
            job.keep(result);
            end(
                    job,
                    job.cancelRequested
                            ? JobState.CANCELLED
                            : result.status() == Status.ERROR ? JobState.FAILED : JobState.DONE);
        });
    }

    public void fail(Attempt attempt, String message) {
        current(attempt).ifPresent(job -> {
            job.message = Texts.storable(message);
            end(job, job.cancelRequested ? JobState.CANCELLED : JobState.FAILED);
        });
    }

    /** An orderly shutdown is no crash, so it does not use up an attempt. */
    public void putBack(Attempt attempt) {
        current(attempt).ifPresent(job -> {
            job.state = JobState.QUEUED;
            job.attempt--;
        });
    }

    /** The caller holds the lock. */
    void cancel(Job job) {
        job.cancelRequested = true;
        if (job.state == JobState.QUEUED) {
            end(job, JobState.CANCELLED);
        }
    }

    private void end(Job job, JobState state) {
        job.state = state;
        job.endedAt = Instant.now();
        schedule(job.ownerId);
        ends.fire(new JobEnded(job.id, job.ownerId, state, job.study()));
    }

    private Optional<Job> current(Attempt attempt) {
        return locked(attempt.jobId()).filter(job -> isCurrent(job, attempt));
    }

    private Optional<Job> locked(String id) {
        return Job.<Job>findByIdOptional(id).flatMap(jobs::locked);
    }

    private static boolean isCurrent(Job job, Attempt attempt) {
        return job.state == JobState.RUNNING && job.attempt == attempt.number();
    }
}
