package gridstep.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** What a piece of work gave, and its wall time. */
record Timed<T>(T value, double seconds) {
    private static final double WARM_UP_SECONDS = 1.5;
    private static final double MEASURING_SECONDS = 0.5;

    static <T> Timed<T> once(Supplier<T> work) {
        long started = System.nanoTime();
        T value = work.get();
        return new Timed<>(value, (System.nanoTime() - started) / 1e9);
    }

    /** The median of the runs that follow a warm-up. Each run is a trial of its own, which keeps its preparation off the clock. */
    static <T> Timed<T> warm(Supplier<Timed<T>> trial) {
        repeat(trial, WARM_UP_SECONDS);
        return median(repeat(trial, MEASURING_SECONDS));
    }

    static <T> Timed<T> median(List<Timed<T>> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Timed::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    private static <T> List<Timed<T>> repeat(Supplier<Timed<T>> trial, double seconds) {
        List<Timed<T>> runs = new ArrayList<>();
        for (double spent = 0;
                spent < seconds;
                spent += runs.get(runs.size() - 1).seconds()) {
            runs.add(trial.get());
        }
        return runs;
    }
}
