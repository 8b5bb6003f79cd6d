package gridstep.benchmark;

import gridstep.formulation.Enforcement;
import gridstep.formulation.Statuses;
import gridstep.opf.DispatchFormulation;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.request.Scenario;
import gridstep.task.request.TopProblems;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.topology.TopProblem;
import java.util.List;
import java.util.stream.IntStream;

/** The DC optimal power flow of a continental grid, and ten changes on the German case. */
final class DcTargets {
    private static final String CONTINENT = "pglib_opf_case8387_pegase__api.m";
    private static final double SPEED_UP = 3;
    private static final double SAME_COST = 1e-6;
    private static final int SERIES_STEPS = 168;
    private static final int CHANGES = 10;
    private static final double SHORT_SECONDS = 10;
    private static final double LONG_SECONDS = 120;
    private static final double BEHIND = 1e-3;

    private DcTargets() {}

    /** A whole request against HiGHS's solve alone. */
    static void dispatch(Workloads workloads, double cutOff, Scores scores) {
        Work work = workloads.work(CONTINENT, top(CONTINENT, 0));
        Timed<Result> own = work.warm();
        Program program = inAngles(work);
        Timed<Solution> plain =
                Timed.once(() -> Solver.HIGHS.solve(program, MipOptions.DEFAULT, Budget.ofSeconds(cutOff)));
        double cost = cost(own.value());
        scores.line("top", "%6.2f s, %s, cost %.2f", own.seconds(), own.value().status(), cost);
        double plainCost = plain.value().objective();
        scores.line(
                "HiGHS in angles",
                "%6.2f s, %s, cost %.2f",
                plain.seconds(),
                plain.value().status(),
                plainCost);
        if (own.value().status() != Status.OPTIMAL
                || (plain.value().isProven() && !(Math.abs(plainCost - cost) <= SAME_COST * cost))) {
            scores.disagreement(CONTINENT, "HiGHS's cost is " + plainCost);
        }
        scores.speedUp(List.of(plain.seconds() / own.seconds()), SPEED_UP);
    }

    /** At steps spread evenly over the series. The cut-off shortens the longer run. */
    static void steps(Workloads workloads, double cutOff, Scores scores) {
        int count = Math.min(workloads.sample(), SERIES_STEPS);
        double longer = Math.min(LONG_SECONDS, cutOff);
        Request request = top(Workloads.GERMANY, CHANGES).with(Field.SERIES, "scigrid_de.series.csv");
        long reached = IntStream.range(0, count)
                .map(i -> 1 + (2 * i + 1) * SERIES_STEPS / (2 * count))
                .mapToObj(step -> workloads.work("step " + step, request.with(Field.STEP, step)))
                .filter(work -> keepsUp(work, longer, scores))
                .count();
        scores.verdict(
                reached == count,
                "at %d of %d steps, %.0f s came within 0.1%% of %.0f s",
                reached,
                count,
                SHORT_SECONDS,
                longer);
    }

    private static boolean keepsUp(Work work, double longer, Scores scores) {
        Timed<Result> quick = work.with(Field.TIME_LIMIT_SECONDS, SHORT_SECONDS).once();
        Timed<Result> slow = work.with(Field.TIME_LIMIT_SECONDS, longer).once();
        double behind = cost(quick.value()) / cost(slow.value()) - 1;
        scores.line(
                work.name(),
                "%.0f in %.1f s, %.0f in %.1f s: %+.3f%%",
                cost(quick.value()),
                quick.seconds(),
                cost(slow.value()),
                slow.seconds(),
                100 * behind);
        return behind <= BEHIND;
    }

    private static Program inAngles(Work work) {
        TopProblem problem = new TopProblems(new Scenario(work.request(), work.data())).atStart();
        Program program = new Program();
        Statuses statuses = Statuses.fixed(program, problem.network(), problem.initial());
        program.minimise(DispatchFormulation.add(program, problem.opf(), statuses, Enforcement.hard(problem.limits()))
                .addObjective());
        return program;
    }

    private static Request top(String caseName, int changes) {
        return Request.of(Task.TOP)
                .with(Field.CASE, caseName)
                .with(Field.MODEL, "dc")
                .with(Field.MAX_CHANGES, changes);
    }

    private static double cost(Result result) {
        return result.optimum().map(Optimum::cost).orElse(Double.NaN);
    }
}
