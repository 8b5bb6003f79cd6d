package gridstep.benchmark;

import gridstep.task.Engine;
import gridstep.task.Monitor;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.Optimum;

/** How soon a plan on a national grid ends once it is cancelled, and what it leaves. */
final class Cancels {
    private static final double AFTER_SECONDS = 15;
    private static final double SECONDS = 2;

    private Cancels() {}

    static void measure(Workloads workloads, Scores scores) {
        double slowest = workloads.set("large").stream()
                .map(Workloads.Known::work)
                .filter(work -> work.request().task() == Task.OTT)
                .mapToDouble(work -> delay(work, scores))
                .max()
                .orElseThrow();
        scores.verdict(slowest <= SECONDS, "the slowest took %.2f s; the target is %.0f", slowest, SECONDS);
    }

    private static double delay(Work work, Scores scores) {
        long cancelAt = System.nanoTime() + (long) (1e9 * AFTER_SECONDS);
        Timed<Result> run = Timed.once(() -> Engine.run(work.request(), work.data(), new Monitor() {
            @Override
            public boolean isCancelled() {
                return System.nanoTime() - cancelAt >= 0;
            }
        }));
        double delay = run.seconds() - AFTER_SECONDS;
        scores.line(
                work.name(),
                "%.2f s, %s, %.2f%% saved",
                delay,
                run.value()
                        .transition()
                        .map(plan -> plan.verdict().level().toString())
                        .orElse("no plan"),
                run.value().optimum().map(Cancels::percentSaved).orElse(0.0));
        return delay;
    }

    private static double percentSaved(Optimum optimum) {
        return 100 * (1 - optimum.cost() / optimum.initialCost());
    }
}
