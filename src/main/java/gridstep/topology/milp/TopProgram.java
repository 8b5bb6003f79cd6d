package gridstep.topology.milp;

import gridstep.formulation.Enforcement;
import gridstep.formulation.Statuses;
import gridstep.grid.Topology;
import gridstep.opf.DispatchFormulation;
import gridstep.opf.OutageCopies;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.StallCriterion;
import gridstep.topology.TopProblem;

/**
 * The paper's mixed-integer program for the best topology, over all switchable branches or a neighbourhood of them. It only
 * proposes: each topology that it finds is priced exactly, and cut off if it is dearer than the program thought.
 */
public final class TopProgram implements AutoCloseable {

    /** A larger program takes seconds to write down, and has no useful bound to show for it. */
    private static final int MAX_BINARIES = 3000;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final Pricer pricer;
    private final Program program = new Program();
    private final Statuses statuses;

    private final Session session;
    private final OutageCopies outages;

    /** @param switchable they include the changes of the best topology so far */
    TopProgram(TopProblem problem, Incumbent incumbent, Pricer pricer, int[] switchable) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.pricer = pricer;
        statuses = problem.addTarget(program, switchable);
        DispatchFormulation opf =
                DispatchFormulation.add(program, problem.opf(), statuses, Enforcement.hard(problem.limits()));
        outages = new OutageCopies(
                program, opf, statuses, problem.initial(), problem.choices().maxChanges());
        program.minimise(opf.addObjective());
        session = problem.solver().open(program);
    }

    /** Solves the program over every switchable branch, for the bound, and then for the fewest changes among ties. */
    public static void prove(TopProblem problem, Incumbent incumbent, Pricer pricer, StallCriterion patience) {
        if (patience.budget().isSpent() || !isWorthWriting(problem)) {
            return;
        }
        incumbent.enter("Bounding the best topology");
        try (TopProgram whole =
                new TopProgram(problem, incumbent, pricer, problem.choices().switchable())) {
            if (!incumbent.isSettled()) {
                incumbent.bound(whole.improve(patience.watching(incumbent)));
            }
            if (incumbent.isSettled()) {
                whole.breakTies(patience.budget());
            }
        }
    }

    public static boolean isWorthWriting(TopProblem problem) {
        return problem.choices().switchable().length <= MAX_BINARIES;
    }

    /** Offers what it finds. Returns a bound on the topologies of this program that have not been offered. */
    double improve(Budget budget) {
        double bound = Double.NEGATIVE_INFINITY;
        while (!budget.isSpent()) {
            MipOptions effort =
                    MipOptions.DEFAULT.withGap(problem.optimalGap() / 2).withCutoff(incumbent.cutoff(0));
            Solution solution = session.solve(
                    incumbent
                            .best()
                            .map(best -> effort.withStart(statuses.valuesAt(best.topology())))
                            .orElse(effort),
                    budget);
            bound = Math.max(bound, solution.bound());
            if (!solution.hasValues()) {
                break;
            }
            offer(solution, budget);
            if (!solution.isProven() || incumbent.isClosedBy(bound)) {
                break;
            }
        }
        return bound;
    }

    @Override
    public void close() {
        session.close();
    }

    private void breakTies(Budget budget) {
        Linear changes = statuses.changesFrom(problem.initial());
        while (incumbent.changes() > 0 && !budget.isSpent()) {
            program.between(0, changes, incumbent.changes() - 1);
            Solution solution = session.solve(
                    MipOptions.DEFAULT.withGap(problem.optimalGap()).withCutoff(incumbent.cutoff(0)), budget.quiet());
            if (!solution.hasValues()) {
                return;
            }
            offer(solution, budget);
        }
    }

    private void offer(Solution solution, Budget budget) {
        Topology topology = statuses.topology(solution);
        Budget time = StallCriterion.atLeastGrace(budget);
        pricer.consider(topology, time);
        if (time.isSpent()) {
            // Its price may have been cut short, so the topology has to stay in the program.
            return;
        }
        program.atLeast(statuses.changesFrom(topology), Linear.ONE);
        outages.addViolated(solution);
    }
}
