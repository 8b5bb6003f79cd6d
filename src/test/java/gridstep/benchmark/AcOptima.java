package gridstep.benchmark;

import gridstep.grid.Topology;
import gridstep.opf.ac.AcOptimum;
import gridstep.opf.ac.AcProgram;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.request.TopProblems;
import gridstep.task.run.Solved;
import gridstep.topology.TopProblem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The AC optimal power flow: cold against another solver, and warm against cold. */
final class AcOptima {
    private static final int FEWEST_BUSES = 118;
    private static final double COLD_TARGET = 3;
    private static final double WARM_TARGET = 5;
    private static final double COST_TOLERANCE = 1e-4;

    private AcOptima() {}

    /** @param ipopt a program that is given a case file, and prints the optimal cost and the seconds of its solve */
    static void cold(Workloads workloads, Path ipopt, Scores scores) {
        List<Double> ratios = new ArrayList<>();
        for (Work work : works(workloads)) {
            Timed<AcOptimum> ours = cold(problem(work));
            String file = workloads.file(work.request().get(Field.CASE)).toString();
            double[] theirs = Arrays.stream(
                            Commands.output(List.of(ipopt.toString(), file)).split("\\s+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            scores.line(
                    work.name(),
                    "%6.1f ms in %d iterations, against %.0f ms",
                    1000 * ours.seconds(),
                    ours.value().point().iterations(),
                    1000 * theirs[1]);
            if (!ours.value().fits() || !(Math.abs(ours.value().value() / theirs[0] - 1) <= COST_TOLERANCE)) {
                scores.disagreement(work.name(), "a cost of " + ours.value().value() + " against " + theirs[0]);
            }
            ratios.add(theirs[1] / ours.seconds());
        }
        scores.speedUp(ratios, COLD_TARGET);
    }

    static void warm(Workloads workloads, Scores scores) {
        List<Double> ratios = new ArrayList<>();
        for (Work work : works(workloads)) {
            TopProblem problem = problem(work);
            Timed<AcOptimum> cold = cold(problem);
            List<Timed<AcOptimum>> warm = afterOpening(problem, workloads.sample());
            warm.forEach(run -> ratios.add(cold.seconds() / run.seconds()));
            scores.line(
                    work.name(),
                    "cold %.1f ms in %d iterations; warm %.1f ms in %s",
                    1000 * cold.seconds(),
                    cold.value().point().iterations(),
                    1000 * Timed.median(warm).seconds(),
                    warm.stream().map(run -> run.value().point().iterations()).toList());
        }
        scores.speedUp(ratios, WARM_TARGET);
    }

    static TopProblem problem(Work work) {
        return new TopProblems(Solved.checked(work.request(), work.data())).atStart();
    }

    /** With the building of the program and its symbolic factorisation. */
    static Timed<AcOptimum> cold(TopProblem problem) {
        return Timed.warm(() -> Timed.once(() -> program(problem).solve(Budget.unlimited())));
    }

    static AcProgram program(TopProblem problem) {
        return AcProgram.cheapest(problem.opf(), problem.initial(), new int[0], null);
    }

    /** Branches are drawn by a seed. One whose opening leaves no dispatch inside the limits is drawn again. */
    private static List<Timed<AcOptimum>> afterOpening(TopProblem problem, int count) {
        AcProgram program = program(problem);
        AcOptimum near = program.solve(Budget.unlimited());
        List<Topology> opened = new ArrayList<>(Arrays.stream(problem.network().branches())
                .filter(problem.initial()::isClosed)
                .mapToObj(problem.initial()::switched)
                .toList());
        Collections.shuffle(opened, new Random(0));
        return opened.stream()
                .filter(problem.network()::isConnected)
                .map(next -> Timed.once(() -> program.solve(next, near, Double.POSITIVE_INFINITY, Budget.unlimited())))
                .filter(run -> run.value().fits())
                .limit(count)
                .toList();
    }

    private static List<Work> works(Workloads workloads) {
        return workloads.set("opf-ac").stream()
                .map(Workloads.Known::work)
                .filter(work -> work.data().grid().buses().size() >= FEWEST_BUSES)
                .toList();
    }
}
