package gridstep.benchmark;

import gridstep.task.Field;
import gridstep.task.Result;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.List;

/** A transition of one size on the German case, and on a case with 14 times its buses. */
final class Growth {
    private static final String LARGE = "case8387pegase.m";
    private static final int ACTIONS = 8;
    private static final double MOST = 25;
    private static final long HEAP_BYTES = 1L << 30;

    private Growth() {}

    static void measure(Workloads workloads, Scores scores) {
        List<Double> ratios = new ArrayList<>();
        boolean proven = true;
        for (int seed = 0; seed < workloads.sample(); seed++) {
            Timed<Result> small =
                    time(DrawnTransitions.dispatched(workloads, Workloads.GERMANY, ACTIONS, seed), scores);
            Timed<Result> large = time(DrawnTransitions.asGiven(workloads, LARGE, ACTIONS, seed), scores);
            proven &= small.value().status() == Status.OPTIMAL && large.value().status() == Status.OPTIMAL;
            ratios.add(large.seconds() / small.seconds());
        }
        double growth = Scores.geometricMean(ratios);
        long heap = Runtime.getRuntime().maxMemory();
        scores.verdict(
                proven && growth <= MOST && heap <= HEAP_BYTES,
                "%.1f times the German time, in a heap of %d MB; the target is %.0f times, in %d MB",
                growth,
                heap >> 20,
                MOST,
                HEAP_BYTES >> 20);
    }

    private static Timed<Result> time(Work work, Scores scores) {
        Timed<Result> run = work.with(Field.EXTRA_ACTIONS, 0).warm();
        scores.line(work.name(), "%8.1f ms, %s", 1000 * run.seconds(), DrawnTransitions.outcome(run.value()));
        return run;
    }
}
