package gridstep.study;

import gridstep.task.Result;
import gridstep.task.result.Alternative;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Metrics;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The little that a study keeps of a result.
 *
 * @param message why there is no answer
 * @param topCost for {@code embedded}, the cost of its own plain {@code top}
 * @param target for {@code top}
 * @param objective what the costs measure: "cost" or "losses"; absent in a journal of the first release
 */
public record ResultSummary(
        Status status,
        @Nullable String message,
        double seconds,
        @Nullable Double cost,
        @Nullable Double topCost,
        @Nullable Target target,
        @Nullable Plan plan,
        @Nullable String objective) {

    /**
     * A plan's figures, and those of its baselines that could be scored.
     *
     * @param partials absent unless every order of every batch was checked
     */
    public record Plan(
            Verdict.Level verdict,
            int actions,
            Metrics metrics,
            @Nullable Metrics closeThenOpen,
            @Nullable Metrics oneByOne,
            @Nullable Partials partials) {

        public boolean hasViolation() {
            return metrics.violation() > 0;
        }

        public boolean safeThroughout() {
            return !hasViolation() && verdict != Verdict.Level.UNSAFE;
        }
    }

    /** The partial executions of all of a plan's batches, and those that break an emergency limit or have no solution. */
    public record Partials(long all, long unsafe) {}

    public static ResultSummary of(Result result) {
        Plan plan = result.transition().map(ResultSummary::plan).orElse(null);
        return new ResultSummary(
                result.status(),
                result.message().orElse(null),
                result.solveSeconds(),
                result.optimum().map(Optimum::cost).orElse(null),
                result.optimum().map(Optimum::topCost).orElse(null),
                plan == null && result.status().hasAnswer() ? result.target().orElse(null) : null,
                plan,
                result.optimum().map(Optimum::objective).orElse(null));
    }

    /** For a request that gave no result at all. */
    public static ResultSummary none(Status status, String message) {
        return new ResultSummary(status, message, 0, null, null, null, null, null);
    }

    /** What to call its cost. Where no objective was kept, only a target of dc, which has no setpoints, tells. */
    public String costName() {
        if (objective == null) {
            return target != null && target.voltageSetpoints() == null ? "cost" : "cost or losses";
        }
        return objective.equals("losses") ? "losses (MW)" : "cost";
    }

    /** Whether more time could not change it. */
    public boolean proven() {
        return status == Status.OPTIMAL || status == Status.INFEASIBLE;
    }

    private static Plan plan(TransitionReport report) {
        return new Plan(
                report.verdict().level(),
                report.batches().stream().mapToInt(ResultSummary::size).sum(),
                report.metrics(),
                metrics(report.baselines().closeThenOpen()),
                metrics(report.baselines().oneByOne()),
                partials(report.batches()));
    }

    private static @Nullable Metrics metrics(Alternative baseline) {
        if (baseline.batches() == null) {
            return null;
        }
        return new Metrics(
                Objects.requireNonNull(baseline.violation()),
                Objects.requireNonNull(baseline.switchingCost()),
                Objects.requireNonNull(baseline.boundedness()),
                Objects.requireNonNull(baseline.volatility()),
                baseline.batches().size(),
                Objects.requireNonNull(baseline.peakLoadingPercent()),
                null);
    }

    private static @Nullable Partials partials(List<BatchReport> batches) {
        long all = 0;
        long unsafe = 0;
        for (BatchReport batch : batches) {
            Integer counted = batch.unsafePartials();
            if (counted == null) {
                return null;
            }
            all += (1L << size(batch)) - 2;
            unsafe += counted;
        }
        return new Partials(all, unsafe);
    }

    private static int size(BatchReport batch) {
        return batch.close().size() + batch.open().size();
    }
}
