package gridstep.job.worker;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.event.AbstractSchedulerListener;
import com.github.kagkarlsson.scheduler.event.SchedulerListener;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import gridstep.job.JobScheduled;
import gridstep.storage.Settings;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import java.time.Duration;
import java.time.Instant;
import javax.sql.DataSource;

/**
 * Puts jobs on db-scheduler, which hands each to one of the processes that share the database, and hands it out again if
 * that process stops sending heartbeats.
 */
@ApplicationScoped
class JobScheduler {
    /** How long a job from another process may wait to be noticed. This process's own are noticed at once. */
    private static final Duration POLL = Duration.ofMillis(250);

    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Solvers solvers;

    private final CustomTask<Void> task;
    private final Scheduler scheduler;
    private final boolean runsJobs;

    JobScheduler(DataSource database, Settings settings, JobRunner runner, Solvers solvers) {
        this.solvers = solvers;

        runsJobs = settings.mode() != Settings.Mode.COMMAND && settings.solvers() > 0;
        OutageGrace grace = new OutageGrace(settings.heartbeat());
        task = Tasks.custom("job", Void.class)
                .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY))
                .onDeadExecution((dead, operations) -> {
                    if (grace.confirmsDeath(Instant.now())) {
                        operations.reschedule(dead, Instant.now());
                    }
                })
                .execute((instance, context) -> runner.run(instance.getId())
                        ? new CompletionHandler.OnCompleteRemove<>()
                        : (complete, operations) -> operations.reschedule(complete, Instant.now()));
        scheduler = Scheduler.create(database, task)
                .threads(Math.max(1, settings.solvers()))
                .pollingInterval(POLL)
                .failureLogging(LogLevel.ERROR, true)
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(OutageGrace.MISSED_HEARTBEATS)
                .addSchedulerListener(informing(grace))
                .shutdownMaxWait(Duration.ofSeconds(5))
                .build();
    }

    /** Joins the caller's transaction, so a job and its execution are stored together or not at all. */
    void add(@Observes JobScheduled job) {
        scheduler.scheduleIfNotExists(task.instance(job.id()), Instant.now());
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) JobScheduled job) {
        if (runsJobs) {
            scheduler.triggerCheckForDueExecutions();
        }
    }

    /** After every other observer, any of which may yet refuse the start. */
    void start(@Observes @Priority(Integer.MAX_VALUE) StartupEvent start) {
        if (runsJobs) {
            solvers.keepOneReady();
            scheduler.start();
        }
    }

    void stop(@Observes ShutdownEvent shutdown) {
        if (runsJobs) {
            scheduler.pause();
            solvers.close();
            scheduler.stop();
        }
    }

    private static SchedulerListener informing(OutageGrace grace) {
        return new AbstractSchedulerListener() {
            @Override
            public void onSchedulerEvent(SchedulerEventType type) {
                if (type == SchedulerEventType.RAN_DETECT_DEAD) {
                    grace.answered(Instant.now());
                }
            }
        };
    }
}
