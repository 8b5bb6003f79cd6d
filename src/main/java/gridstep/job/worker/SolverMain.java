package gridstep.job.worker;

import gridstep.grid.InputException;
import gridstep.library.NamedBytes;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Monitor;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.Progress;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The solver process: it runs the requests that come on its standard input, and ends when that closes. */
public final class SolverMain {
    /** The status that the JVM itself exits with when its heap is full. */
    static final int OUT_OF_MEMORY = 3;

    private static final Path STATUS = Path.of("/proc/self/status");
    private static final Duration MEMORY_CHECK = Duration.ofMillis(200);

    private final PrintStream replies = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    private final ExecutorService engine = Executors.newSingleThreadExecutor();
    private List<NamedBytes> files = List.of();
    private @Nullable CaseData data;

    private SolverMain() {}

    /** @param arguments the most bytes of memory that the process may take */
    public static void main(String[] arguments) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(failure instanceof OutOfMemoryError ? OUT_OF_MEMORY : 1);
        });
        new Thread(() -> watchMemory(Long.parseLong(arguments[0]))).start();
        try {
            new SolverMain().serve(new DataInputStream(new BufferedInputStream(System.in)));
        } catch (IOException parentHasGone) {
            SolverCommand.deleteScratch(Path.of(System.getProperty("java.io.tmpdir")));
            Runtime.getRuntime().halt(0);
        }
    }

    private void serve(DataInputStream orders) throws IOException {
        engine.execute(SolverMain::warmUp);
        Run latest = new Run();
        while (true) {
            if (SolverProtocol.read(orders) instanceof SolverProtocol.Solve order) {
                Run run = new Run();
                engine.execute(() -> replies.println(SolverProtocol.line(answer(order, run))));
                latest = run;
            } else {
                latest.cancelled = true;
            }
        }
    }

    private Result answer(SolverProtocol.Solve order, Monitor monitor) {
        try {
            return Engine.run(Request.parse(order.request()), load(order.files()), monitor);
        } catch (InputException refusal) {
            return Result.error(String.valueOf(refusal.getMessage()));
        } catch (RuntimeException failure) {
            failure.printStackTrace();
            return Result.error("Gridstep failed on this request: " + failure);
        }
    }

    private CaseData load(List<NamedBytes> sent) {
        if (!sent.isEmpty()) {
            files = sent;
            data = null;
        }
        if (data == null) {
            CaseData read = CaseData.read(files.get(0).name(), files.get(0).content());
            data = files.size() == 1
                    ? read
                    : read.withSeries(files.get(1).name(), files.get(1).content());
        }
        return data;
    }

    /** Loads the engine's classes and the native solver before anyone waits for them. */
    private static void warmUp() {
        try (InputStream example = SolverMain.class.getResourceAsStream("/cases/teaching6.m")) {
            if (example != null) {
                Engine.run(Request.of(Task.OTT), CaseData.read("teaching6.m", example.readAllBytes()))
                        .toJson();
            }
        } catch (IOException | RuntimeException | LinkageError failure) {
            System.err.println("Warming up failed: " + failure);
        }
    }

    /** The heap's limit does not bind a native solver. Where the system tells the resident size, that is held too. */
    private static void watchMemory(long limitBytes) {
        while (Files.isReadable(STATUS)) {
            if (residentBytes() > limitBytes) {
                Runtime.getRuntime().halt(OUT_OF_MEMORY);
            }
            LockSupport.parkNanos(MEMORY_CHECK.toNanos());
        }
    }

    private static long residentBytes() {
        try (Stream<String> lines = Files.lines(STATUS)) {
            return lines.filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Run implements Monitor {
        private volatile boolean cancelled;

        @Override
        public void progress(Progress progress) {
            replies.println(SolverProtocol.line(progress));
        }

        @Override
        public boolean isCancelled() {
            return cancelled;
        }
    }
}
