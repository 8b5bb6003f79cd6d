package gridstep.benchmark;

import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import java.util.List;

/** The least losses of the three large feeders: a proof, or a proven gap, within a time. */
final class FeederProofs {
    /** @param leastKnownMw the losses of the best topology in the reference set */
    private record Target(String caseName, double seconds, double gap, double leastKnownMw) {}

    private static final List<Target> TARGETS = List.of(
            new Target("case118zh.m", 30, 0, 0.86973),
            new Target("case136ma.m", 30, 0, 0.280193),
            new Target("case533mt_hi.m", 60, 0.01, 0.14389));

    private static final double TOLERANCE = 1e-5;

    private FeederProofs() {}

    static void measure(Workloads workloads, Scores scores) {
        long met = TARGETS.stream()
                .filter(target -> meets(target, workloads, scores))
                .count();
        scores.verdict(met == TARGETS.size(), "%d of %d feeders", met, TARGETS.size());
    }

    private static boolean meets(Target target, Workloads workloads, Scores scores) {
        Request request = Request.of(Task.TOP)
                .with(Field.CASE, target.caseName)
                .with(Field.MODEL, "distflow")
                .with(Field.TIME_LIMIT_SECONDS, target.seconds);
        Timed<Result> run = workloads.work(target.caseName, request).once();
        double losses = run.value().optimum().map(Optimum::cost).orElse(Double.NaN);
        double bound = run.value().optimum().map(Optimum::bound).orElse(Double.NaN);
        double gap = 1 - bound / losses;
        scores.line(
                target.caseName,
                "%6.2f s of %2.0f, %-8s %.6f MW, gap %.4f%%",
                run.seconds(),
                target.seconds,
                run.value().status(),
                losses,
                100 * gap);
        if (bound > (1 + TOLERANCE) * target.leastKnownMw) {
            scores.disagreement(target.caseName, "a topology loses only " + target.leastKnownMw + " MW");
        }
        return (run.value().status() == Status.OPTIMAL || gap <= target.gap) && run.seconds() <= target.seconds;
    }
}
