package gridstep.job.worker;

import gridstep.library.CaseInputs;
import gridstep.library.NamedBytes;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.result.Progress;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A process that runs {@link SolverMain}, one request at a time. Whatever goes wrong in it, this process lives. */
final class SolverProcess {
    private static final Logger LOG = Logger.getLogger(SolverProcess.class);

    /** The statuses after SIGINT, SIGKILL and SIGTERM. */
    private static final Set<Integer> ENDED_FROM_OUTSIDE = Set.of(130, 137, 143);

    private final long memoryBytes;
    private final Path scratch;
    private final Process process;
    private final DataOutputStream orders;
    private final AtomicReference<@Nullable Progress> progress = new AtomicReference<>();

    /** An empty element marks the end of the process. */
    private final BlockingQueue<Optional<String>> results = new LinkedBlockingQueue<>();

    private @Nullable CaseInputs loaded;
    private boolean working;

    /** The process ended without a result. */
    static final class Died extends Exception {
        private static final long serialVersionUID = 1L;

        private final boolean fromOutside;

        Died(String message, boolean fromOutside) {
            super(message);
            this.fromOutside = fromOutside;
        }

        /** Whether it was killed. A crash of its own would only happen again. */
        boolean fromOutside() {
            return fromOutside;
        }
    }

    SolverProcess(long memoryBytes, int processors) throws IOException {
        this.memoryBytes = memoryBytes;
        scratch = Files.createTempDirectory("gridstep-solver");
        ProcessBuilder builder =
                new ProcessBuilder(SolverCommand.line(memoryBytes, processors, scratch)).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("GRIDSTEP_(DATABASE|ADMIN|OIDC)_.*"));
        process = builder.start();
        orders = new DataOutputStream(new BufferedOutputStream(process.getOutputStream()));
        Thread listener = new Thread(this::listen, "solver-" + process.pid());
        listener.setDaemon(true);
        listener.start();
    }

    boolean isReady() {
        return !working && process.isAlive();
    }

    /** Sends the files only if they differ from the last request's. */
    void solve(Request request, CaseInputs inputs, Function<String, NamedBytes> files) throws Died {
        List<NamedBytes> sent = inputs.equals(loaded)
                ? List.of()
                : Stream.concat(Stream.of(inputs.versionId()), Stream.ofNullable(inputs.seriesId()))
                        .map(files)
                        .toList();
        working = true;
        loaded = inputs;
        progress.set(null);
        send(new SolverProtocol.Solve(request.toJson(), sent));
    }

    void cancel() throws Died {
        send(new SolverProtocol.Cancel());
    }

    /** The progress since the last call, if any. */
    @Nullable
    Progress takeProgress() {
        return progress.getAndSet(null);
    }

    Optional<Result> awaitResult(Duration patience) throws Died {
        try {
            Optional<String> result = results.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
            if (result == null) {
                return Optional.empty();
            }
            Result answer = Result.parse(result.orElseThrow(this::death));
            working = false;
            return Optional.of(answer);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Died("The wait for the solver was interrupted.", true);
        }
    }

    void close() {
        process.destroyForcibly().onExit().join();
        SolverCommand.deleteScratch(scratch);
    }

    private void send(SolverProtocol.Order order) throws Died {
        try {
            SolverProtocol.write(order, orders);
        } catch (IOException e) {
            throw death();
        }
    }

    private Died death() {
        int status = process.onExit().join().exitValue();
        if (status == SolverMain.OUT_OF_MEMORY) {
            return new Died(
                    "The solver needed more than its " + (memoryBytes >> 20) + " MB of memory. Ask for fewer changes or"
                            + " actions, or have GRIDSTEP_SOLVER_MEMORY raised.",
                    false);
        }
        return ENDED_FROM_OUTSIDE.contains(status)
                ? new Died("The solver's process was killed.", true)
                : new Died(
                        "The solver crashed, with exit status " + status
                                + ". Other jobs are not affected; another solver or method may get through.",
                        false);
    }

    private void listen() {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                SolverProtocol.hear(
                        line,
                        progress::set,
                        json -> results.add(Optional.of(json)),
                        other -> LOG.warnf("Solver %d: %s", process.pid(), other));
            }
        } catch (IOException e) {
            LOG.debug("The solver's output has closed.", e);
        } finally {
            results.add(Optional.empty());
        }
    }
}
