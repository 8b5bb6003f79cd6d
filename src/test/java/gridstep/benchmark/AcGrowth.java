package gridstep.benchmark;

import gridstep.opf.ac.AcOptimum;
import gridstep.opf.ac.AcProgram;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.Status;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Work under AC on national grids: its time, and how its time and memory grow with the buses. */
final class AcGrowth {
    private static final String SMALL = "pglib_opf_case300_ieee.m";
    private static final String LARGE = "pglib_opf_case3120sp_k__api.m";
    private static final String POLISH = "pglib_opf_case2383wp_k.m";
    private static final int ACTIONS = 8;
    private static final double SECONDS = 5;
    private static final double MOST_TIME = 25;
    private static final double MOST_MEMORY = 15;

    private record Usage(double seconds, double bytes) {}

    private AcGrowth() {}

    static void exact(Workloads workloads, Scores scores) {
        List<Timed<Result>> runs = new ArrayList<>();
        transition(workloads, POLISH, 0).once();
        for (int seed = 0; seed < workloads.sample(); seed++) {
            Work work = transition(workloads, POLISH, seed);
            Timed<Result> run = work.once();
            scores.line(work.name(), "%.2f s, %s", run.seconds(), DrawnTransitions.outcome(run.value()));
            runs.add(run);
        }
        long passed = runs.stream()
                .filter(run -> run.value().status() == Status.OPTIMAL && run.seconds() <= SECONDS)
                .count();
        scores.verdict(passed == runs.size(), "%d of %d proven within %.0f s", passed, runs.size(), SECONDS);
    }

    static void scale(Workloads workloads, Scores scores) {
        boolean optimum = compare("AC optimum", optimum(workloads, SMALL), optimum(workloads, LARGE), scores);
        boolean plan = compare("plan of 8 actions", plan(workloads, SMALL), plan(workloads, LARGE), scores);
        scores.verdict(
                optimum && plan,
                "the targets for ten times the buses are %.0f times the time and %.0f times the memory",
                MOST_TIME,
                MOST_MEMORY);
    }

    private static boolean compare(String name, Usage small, Usage large, Scores scores) {
        double time = large.seconds / small.seconds;
        double memory = large.bytes / small.bytes;
        scores.line(
                name,
                "%.0f to %.0f ms, %.1f times; %.1f to %.1f MB, %.1f times",
                1000 * small.seconds,
                1000 * large.seconds,
                time,
                small.bytes / 1e6,
                large.bytes / 1e6,
                memory);
        return time <= MOST_TIME && memory <= MOST_MEMORY;
    }

    private static Usage optimum(Workloads workloads, String caseName) {
        TopProblem problem = AcOptima.problem(workloads.work(
                caseName, Request.of(Task.TOP).with(Field.CASE, caseName).with(Field.MODEL, "ac")));
        Timed<AcOptimum> cold = AcOptima.cold(problem);
        return new Usage(cold.seconds(), LiveHeap.peak(cold.seconds(), () -> {
            AcProgram program = AcOptima.program(problem);
            return List.of(program, program.solve(Budget.unlimited()));
        }));
    }

    private static Usage plan(Workloads workloads, String caseName) {
        List<Usage> runs = IntStream.range(0, workloads.sample())
                .mapToObj(seed -> transition(workloads, caseName, seed))
                .map(work -> {
                    double seconds = work.warm().seconds();
                    return new Usage(seconds, LiveHeap.peak(seconds, work::once));
                })
                .toList();
        return new Usage(
                Scores.geometricMean(runs.stream().map(Usage::seconds).toList()),
                Scores.geometricMean(runs.stream().map(Usage::bytes).toList()));
    }

    private static Work transition(Workloads workloads, String caseName, int seed) {
        return DrawnTransitions.underAc(workloads, caseName, ACTIONS, seed).with(Field.EXTRA_ACTIONS, 0);
    }
}
