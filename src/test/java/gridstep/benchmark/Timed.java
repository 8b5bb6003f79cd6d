package gridstep.benchmark;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** What a piece of work gave, and its wall time. */
record Timed<T>(T value, double seconds) {
    private static final double ROUND_SECONDS = 0.5;
    private static final double LONGEST_WARM_UP_SECONDS = 6;

    /** Work is warm when the JIT compiler is busy for less of a round than this. */
    private static final long QUIET_MILLIS = 50;

    static <T> Timed<T> once(Supplier<T> work) {
        long started = System.nanoTime();
        T value = work.get();
        return new Timed<>(value, (System.nanoTime() - started) / 1e9);
    }

    /** The median of the runs that follow a warm-up. Each run is a trial of its own, which keeps its preparation off the clock. */
    static <T> Timed<T> warm(Supplier<Timed<T>> trial) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long compiling = QUIET_MILLIS;
        for (double spent = 0; compiling >= QUIET_MILLIS && spent < LONGEST_WARM_UP_SECONDS; ) {
            long before = compiler.getTotalCompilationTime();
            spent += round(trial).stream().mapToDouble(Timed::seconds).sum();
            compiling = compiler.getTotalCompilationTime() - before;
        }
        return median(round(trial));
    }

    static <T> Timed<T> median(List<Timed<T>> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    private static <T> List<Timed<T>> round(Supplier<Timed<T>> trial) {
        List<Timed<T>> runs = new ArrayList<>();
        for (double spent = 0;
                spent < ROUND_SECONDS;
                spent += runs.get(runs.size() - 1).seconds()) {
            runs.add(trial.get());
        }
        return runs;
    }
}
