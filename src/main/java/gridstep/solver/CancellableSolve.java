package gridstep.solver;

import gridstep.grid.InputException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * A native solve on a thread of its own. Solvers check their time limits and stop flags only at intervals, so the
 * caller polls the budget, and abandons a solve that does not stop in time.
 */
public final class CancellableSolve {
    private static final long POLL_MILLIS = 20;
    private static final int POLLS_TO_STOP = 35;

    /** The solvers recurse deeper than Java's default stack allows. */
    private static final long STACK_BYTES = 16 << 20;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(null, work, "solver", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    private CompletableFuture<Solution> running = CompletableFuture.completedFuture(Solution.unbounded());
    private boolean abandoned;

    /** @param progress is the answer if the solve does not stop */
    public Solution run(Supplier<Solution> solve, Budget budget, MipProgress progress) {
        running = CompletableFuture.supplyAsync(solve, THREADS);
        for (int polls = 0; polls < POLLS_TO_STOP; ) {
            try {
                return running.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                polls += budget.isSpent() ? 1 : 0;
            } catch (InterruptedException shutdown) {
                Thread.currentThread().interrupt();
                break;
            } catch (ExecutionException failure) {
                throw failure.getCause() instanceof InputException refusal
                        ? refusal
                        : new IllegalStateException("The solver failed.", failure);
            }
        }
        abandoned = true;
        return progress.result(false);
    }

    /** Whether an abandoned solve still holds the model, which nothing else may use then. */
    public boolean isAbandoned() {
        return abandoned;
    }

    /** Frees the model now, or when the abandoned solve ends. */
    public void afterwards(Runnable release) {
        running = running.whenComplete((solution, failure) -> release.run());
    }
}
