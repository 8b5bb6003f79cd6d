package gridstep.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.task.Field;
import gridstep.task.Result;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.Verdict;
import java.util.List;
import java.util.stream.IntStream;

/** The targets that are a proof, or a cost, within a time. */
final class Deadlines {
    private static final double SECONDS = 10;
    private static final double COST_TOLERANCE = 1e-5;

    /** A request that uses all its time ends this much after its limit at most. */
    private static final double GRACE = 1.1;

    private final Workloads workloads;
    private final Scores scores;

    Deadlines(Workloads workloads, Scores scores) {
        this.workloads = workloads;
        this.scores = scores;
    }

    /** Every request of the set, each within its own time limit. */
    void top(String set) {
        List<Workloads.Known> all = workloads.set(set);
        all.get(0).work().with(Field.TIME_LIMIT_SECONDS, 2.0).once();
        long passed = all.stream().filter(this::passes).count();
        scores.verdict(passed == all.size(), "%d of %d requests", passed, all.size());
    }

    void manyActions() {
        proofs(IntStream.range(0, workloads.sample())
                .mapToObj(seed -> DrawnTransitions.dispatched(workloads, Workloads.GERMANY, 16, seed)
                        .with(Field.EXTRA_ACTIONS, 0))
                .toList());
    }

    void extraActions() {
        proofs(workloads.blumsackTransitions().stream()
                .map(work -> work.with(Field.EXTRA_ACTIONS, 4))
                .toList());
    }

    private boolean passes(Workloads.Known known) {
        Timed<Result> run = known.work().once();
        JsonNode line = known.line();
        boolean proof = line.path("expect").has("cost");
        double wanted = line.path(proof ? "expect" : "atMost")
                .path("cost")
                .asDouble(run.value().optimum().map(Optimum::initialCost).orElse(Double.NaN));
        double cost = run.value().optimum().map(Optimum::cost).orElse(Double.NaN);
        double above = (cost - wanted) / Math.abs(wanted);
        double tolerance = line.path("tolerance").asDouble(COST_TOLERANCE);
        double limit = known.work().request().get(Field.TIME_LIMIT_SECONDS);
        boolean proven = run.value().status() == Status.OPTIMAL;
        scores.line(
                known.work().name(),
                "%6.2f s of %2.0f, %-8s cost %.2f, %+.3f%% from the reference",
                run.seconds(),
                limit,
                run.value().status(),
                cost,
                100 * above);
        if (proven && (above > tolerance || (proof && above < -tolerance))) {
            scores.disagreement(known.work().name(), "the reference's cost is " + wanted);
        }
        boolean unsafe = run.value()
                .transition()
                .filter(plan -> plan.verdict().level() == Verdict.Level.UNSAFE)
                .isPresent();
        return !unsafe && above <= tolerance && (proven || !proof) && run.seconds() <= GRACE * limit;
    }

    private void proofs(List<Work> works) {
        works.get(0).with(Field.TIME_LIMIT_SECONDS, 2.0).once();
        long passed = works.stream().filter(this::isProvenInTime).count();
        scores.verdict(passed == works.size(), "%d of %d proven within %.0f s", passed, works.size(), SECONDS);
    }

    private boolean isProvenInTime(Work work) {
        Timed<Result> run = work.with(Field.TIME_LIMIT_SECONDS, SECONDS).once();
        scores.line(work.name(), "%6.2f s, %s", run.seconds(), DrawnTransitions.outcome(run.value()));
        return run.value().status() == Status.OPTIMAL && run.seconds() <= SECONDS;
    }
}
