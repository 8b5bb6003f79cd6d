package gridstep.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code ./gridstep plan} on the teaching case, from the start of the launcher to its end. */
final class ColdStart {
    private static final double SECONDS = 1.5;
    private static final int RUNS = 5;

    private ColdStart() {}

    static void measure(Scores scores) {
        Path launcher =
                Path.of(System.getProperty("gridstep.launcher", "gridstep")).toAbsolutePath();
        List<String> command = List.of(
                launcher.toString(),
                "plan",
                "--no-ensure-safe",
                launcher.resolveSibling("cases/teaching6.m").toString());
        // The first run builds whatever is out of date.
        Commands.output(command);
        List<Timed<String>> runs = Stream.generate(() -> Timed.once(() -> Commands.output(command)))
                .limit(RUNS)
                .toList();
        runs.forEach(run -> scores.line("plan teaching6.m", "%.2f s", run.seconds()));
        double median = Timed.median(runs).seconds();
        scores.verdict(median <= SECONDS, "a median of %.2f s; the target is %.1f", median, SECONDS);
    }
}
