package gridstep.benchmark;

import gridstep.task.Field;
import gridstep.task.Result;
import gridstep.task.result.Metrics;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.List;

/** The default method against the paper's Algorithm 1 on HiGHS, both with the paper's intersection check. */
final class PaperRatios {
    private static final double TIE = 1e-5;
    private static final double WARM_UP_SECONDS = 2;

    private final double cutOff;
    private final Scores scores;

    PaperRatios(double cutOff, Scores scores) {
        this.cutOff = cutOff;
        this.scores = scores;
    }

    void measure(List<Work> works, double target) {
        works.stream()
                .limit(1)
                .forEach(work -> baseline(alike(work))
                        .with(Field.TIME_LIMIT_SECONDS, WARM_UP_SECONDS)
                        .once());
        List<Double> ratios = new ArrayList<>();
        works.forEach(work -> ratios.add(ratio(alike(work))));
        scores.speedUp(ratios, target);
    }

    private double ratio(Work work) {
        Timed<Result> ours = work.warm();
        Timed<Result> theirs = baseline(work).once();
        double seconds = Math.min(theirs.seconds(), cutOff);
        int order = compare(ours.value(), theirs.value());
        Status status = theirs.value().status();
        scores.line(
                work.name(),
                "%9.2f ms %-8s against %6.2f s %-8s %8.1f times, %s",
                1000 * ours.seconds(),
                ours.value().status(),
                seconds,
                status,
                seconds / ours.seconds(),
                order == 0 ? "equal answers" : order < 0 ? "ours is better" : "ours is worse");
        if (order > 0
                || (order < 0 && status == Status.OPTIMAL)
                || status == Status.ERROR
                || status == Status.INFEASIBLE) {
            scores.disagreement(
                    work.name(),
                    ranks(ours.value()) + " against " + ranks(theirs.value()) + " "
                            + theirs.value().message().orElse(""));
        }
        return seconds / ours.seconds();
    }

    private Work alike(Work work) {
        return work.with(Field.PARTIAL_CHECK, "intersection")
                .with(Field.SOLVER, "highs")
                .with(Field.TIME_LIMIT_SECONDS, cutOff);
    }

    private static Work baseline(Work work) {
        return work.with(Field.METHOD, "algorithm1");
    }

    /** Negative if the first is the better. Any answer is better than none. */
    private static int compare(Result first, Result second) {
        List<Double> one = ranks(first);
        List<Double> other = ranks(second);
        if (one.isEmpty() || other.isEmpty()) {
            return one.isEmpty() ? 1 : -1;
        }
        for (int rank = 0; rank < one.size(); rank++) {
            if (Math.abs(one.get(rank) - other.get(rank)) > TIE * Math.max(1, Math.abs(other.get(rank)))) {
                return Double.compare(one.get(rank), other.get(rank));
            }
        }
        return 0;
    }

    /** Of an embedded answer only the cost and the violation count, since equally cheap dispatches give different plans. */
    private static List<Double> ranks(Result result) {
        return result.transition()
                .map(report -> {
                    Metrics plan = report.metrics();
                    return result.optimum()
                            .map(optimum -> List.of(optimum.cost(), plan.violation()))
                            .orElse(List.of(
                                    plan.violation(),
                                    plan.switchingCost(),
                                    plan.boundedness() + plan.volatility(),
                                    (double) plan.batches()));
                })
                .orElse(List.of());
    }
}
