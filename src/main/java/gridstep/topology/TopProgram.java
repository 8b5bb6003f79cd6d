package gridstep.topology;

import gridstep.flow.Model;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkState;
import gridstep.formulation.Statuses;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Effort;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import java.util.HashSet;
import java.util.Set;

/**
 * The paper's mixed-integer program for the best topology, over all switchable branches or a neighbourhood of them. It only
 * proposes: each topology that it finds is priced exactly, and cut off if it is dearer than the program thought.
 */
final class TopProgram implements AutoCloseable {
    /** Each outage adds a copy of the network. */
    private static final int OUTAGES_EACH_ROUND = 3;

    /** A larger program takes seconds to write down, and has no useful bound to show for it. */
    private static final int MAX_BINARIES = 3000;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final Pricer pricer;
    private final Program program = new Program();
    private final Statuses statuses;
    private final Generation generation;
    private final NetworkState state;
    private final Session session;
    private final Set<Integer> outages = new HashSet<>();

    /** @param switchable they include the changes of the best topology so far */
    TopProgram(TopProblem problem, Incumbent incumbent, Pricer pricer, int[] switchable) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.pricer = pricer;
        statuses = problem.addTarget(program, switchable);
        generation = problem.addGeneration(program);
        Limits limits = problem.model() == Model.DISTFLOW ? new LossFloor(problem).tightenedLimits() : problem.limits();
        state = NetworkState.add(problem.model(), statuses, generation, Enforcement.hard(limits));
        problem.addStart(program, generation);
        program.minimise(
                problem.model() == Model.DISTFLOW
                        ? state.losses().times(problem.network().grid().baseMva())
                        : generation.cost());
        session = problem.solver().open(program);
    }

    /** Solves the program over every switchable branch, for the bound, and then for the fewest changes among ties. */
    static void prove(TopProblem problem, Incumbent incumbent, Pricer pricer, Patience patience) {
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

    static boolean isWorthWriting(TopProblem problem) {
        return problem.choices().switchable().length <= MAX_BINARIES;
    }

    /** Offers what it finds. Returns a bound on the topologies of this program that have not been offered. */
    double improve(Budget budget) {
        double bound = Double.NEGATIVE_INFINITY;
        while (!budget.isSpent()) {
            Effort effort = Effort.DEFAULT.withGap(problem.optimalGap() / 2).withCutoff(incumbent.cutoff(0));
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
                    Effort.DEFAULT.withGap(problem.optimalGap()).withCutoff(incumbent.cutoff(0)), budget.quiet());
            if (!solution.hasValues()) {
                return;
            }
            offer(solution, budget);
        }
    }

    private void offer(Solution solution, Budget budget) {
        Topology topology = statuses.topology(solution);
        Budget time = Patience.atLeastGrace(budget);
        pricer.consider(topology, time);
        if (time.isSpent()) {
            // Its price may have been cut short, so the topology has to stay in the program.
            return;
        }
        program.atLeast(statuses.changesFrom(topology), Linear.ONE);
        problem.security()
                .ifPresent(security -> security.worstOutages(topology, state, solution).stream()
                        .filter(outages::add)
                        .limit(OUTAGES_EACH_ROUND)
                        .forEach(outage -> security.require(program, statuses, generation, problem, outage)));
    }
}
