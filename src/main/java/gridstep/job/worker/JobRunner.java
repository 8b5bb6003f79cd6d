package gridstep.job.worker;

import gridstep.job.Lifecycle;
import gridstep.library.StoredFiles;
import gridstep.storage.Refusal;
import gridstep.task.Field;
import gridstep.task.Result;
import gridstep.task.result.Progress;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Takes one job through a solver process: passes its progress on, passes a cancellation back, and stores the end. */
@ApplicationScoped
class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);
    private static final Duration TICK = Duration.ofMillis(300);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** How long a solver may go on after its time limit or a cancellation, to finish the best answer so far. */
    private static final Duration GRACE = Duration.ofSeconds(60);

    private final Lifecycle lifecycle;
    private final Solvers solvers;
    private final StoredFiles files;

    JobRunner(Lifecycle lifecycle, Solvers solvers, StoredFiles files) {
        this.lifecycle = lifecycle;
        this.solvers = solvers;
        this.files = files;
    }

    /** @return false if the job was interrupted, and should run again */
    boolean run(String jobId) {
        return !solvers.isClosed()
                && awaited(() -> lifecycle.begin(jobId)).map(this::run).orElse(true);
    }

    private boolean run(Lifecycle.Attempt attempt) {
        SolverProcess solver = solvers.take();
        try {
            solver.solve(attempt.request(), attempt.inputs(), id -> awaited(() -> files.bytes(id)));
            Optional<Result> result = follow(attempt, solver);
            result.ifPresent(found -> persistently(() -> lifecycle.finish(attempt, found)));
            return true;
        } catch (SolverProcess.Died death) {
            if (death.fromOutside()) {
                // Ctrl-C reaches the solver before this process knows that it is stopping.
                LockSupport.parkNanos(PAUSE.toNanos());
            }
            if (solvers.isClosed()) {
                lifecycle.putBack(attempt);
                return false;
            }
            LOG.warnf("Job %s: %s", attempt.jobId(), death.getMessage());
            if (death.fromOutside()) {
                return false;
            }
            persistently(() -> lifecycle.fail(attempt, String.valueOf(death.getMessage())));
            return true;
        } finally {
            solvers.giveBack(solver);
        }
    }

    /** Waits for the result; empty if the job is no longer this attempt's. */
    private Optional<Result> follow(Lifecycle.Attempt attempt, SolverProcess solver) throws SolverProcess.Died {
        double limitSeconds = attempt.request().get(Field.TIME_LIMIT_SECONDS);
        Instant deadline = Instant.now().plusSeconds((long) limitSeconds).plus(GRACE);
        while (true) {
            Optional<Result> result = solver.awaitResult(TICK);
            if (result.isPresent()) {
                return result;
            }
            Lifecycle.Order order = report(attempt, solver.takeProgress());
            if (order == Lifecycle.Order.ABANDON) {
                return Optional.empty();
            }
            if (order == Lifecycle.Order.STOP) {
                solver.cancel();
                deadline = Collections.min(List.of(deadline, Instant.now().plus(GRACE)));
            }
            if (Instant.now().isAfter(deadline)) {
                throw new SolverProcess.Died("The solver did not stop when it was told to, and was ended.", false);
            }
        }
    }

    private Lifecycle.Order report(Lifecycle.Attempt attempt, @Nullable Progress progress) {
        try {
            return lifecycle.report(attempt, progress);
        } catch (RuntimeException failure) {
            requireOutage(failure);
            return Lifecycle.Order.GO_ON;
        }
    }

    private void persistently(Runnable store) {
        awaited(() -> {
            store.run();
            return true;
        });
    }

    /** Waits out an outage of the database, rather than lose the work or use up an attempt. */
    private <T> T awaited(Supplier<T> call) {
        while (true) {
            try {
                return call.get();
            } catch (RuntimeException failure) {
                requireOutage(failure);
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    private void requireOutage(RuntimeException failure) {
        if (solvers.isClosed() || !Refusal.isOutage(failure)) {
            throw failure;
        }
    }
}
