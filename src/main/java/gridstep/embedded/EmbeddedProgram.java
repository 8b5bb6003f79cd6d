package gridstep.embedded;

import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Statuses;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchFormulation;
import gridstep.opf.OutageCopies;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.topology.BestTarget;
import gridstep.topology.TopProblem;
import gridstep.transition.TransitionProblem;
import gridstep.transition.program.Trajectory;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The paper's transition-embedded program for one horizon, with its first rank, the target's cost, as the objective. Each
 * solution is checked on the power flows. If it fails, its target's subproblem is solved. A no-good cut then excludes the
 * target.
 */
final class EmbeddedProgram {
    private final EmbeddedProblem problem;
    private final TopProblem top;
    private final ReachableTargets targets;
    private final Program program = new Program();
    private final Statuses target;
    private final DispatchFormulation opf;
    private final Trajectory trajectory;
    private final OutageCopies outages;
    private double excludedBound = Program.INFINITY;

    EmbeddedProgram(EmbeddedProblem problem, ReachableTargets targets, int horizon) {
        this.problem = problem;
        this.targets = targets;
        top = problem.top();
        target = top.addTarget(program);
        opf = DispatchFormulation.add(program, top.opf(), target, Enforcement.hard(top.limits()));
        Trajectory.End end = new Trajectory.End(target, top.switchable(), problem.mostChanges());
        trajectory = new Trajectory(program, problem.staying(), end, horizon);
        outages = new OutageCopies(program, opf, target, top.initial(), top.maxChanges());
        program.minimise(opf.addObjective());
    }

    /**
     * Whether every reachable target is a solution of the program, so that its bound holds. That is not so where LPAC
     * stands in for AC, or where what is tolerated moves with the dispatch.
     */
    static boolean relaxes(EmbeddedProblem problem) {
        TransitionProblem move = problem.staying();
        return !problem.top().choosesDispatch()
                || (move.model().equals(problem.top().model())
                        && !move.ranking().tolerateStanding());
    }

    /** Offers its solutions to the targets. Returns a bound on the others that a plan within the horizon reaches. */
    double solve(Budget budget) {
        if (!addStates(budget)) {
            return -Program.INFINITY;
        }
        try (Session session = top.solver().open(program)) {
            double bound = -Program.INFINITY;
            Map<Linear, Double> start =
                    targets.best().map(best -> trajectory.valuesAt(best.plan())).orElse(Map.of());
            boolean finished = false;
            while (!finished && !budget.isSpent()) {
                Solution solution = session.solve(options().withStart(start), budget);
                bound = Math.max(bound, solution.bound());
                if (solution.hasValues()) {
                    offer(solution, budget);
                }
                finished = !solution.hasValues() || targets.isProvenBy(bound);
                start = Map.of();
            }
            if (targets.isProvenBy(bound)) {
                breakTies(session, budget);
            }
            return Math.min(bound, excludedBound);
        }
    }

    /** One dispatch for all: z_0 holds the initial limits, each intersection F_r, and each topology between batches F. */
    private boolean addStates(Budget budget) {
        // Only a given dispatch fixes the violations that stand at the start.
        Optional<State> standing = top.choosesDispatch() ? Optional.empty() : problem.tolerated(targets.flow());
        Function<LimitCheck, Limits> widened =
                limits -> standing.map(limits::tolerating).orElse(limits).limits();
        TransitionProblem move = problem.staying();
        problem.start().ifPresent(start -> addState(trajectory.topology(0), start.limits()));
        for (int batch = 1; batch <= trajectory.horizon() && !budget.isSpent(); batch++) {
            addState(trajectory.intersection(batch), widened.apply(move.emergency()));
            if (batch < trajectory.horizon() && !budget.isSpent()) {
                addState(trajectory.topology(batch), widened.apply(move.normal()));
            }
        }
        return !budget.isSpent();
    }

    private void addState(Statuses statuses, Limits limits) {
        top.model().formulate(statuses, opf.generation().withSlackBuses(), Enforcement.hard(limits));
    }

    private MipOptions options() {
        return MipOptions.DEFAULT
                .withGap(top.optimalGap() / 2)
                .withCutoff(targets.cost() + BestTarget.tie(targets.cost()));
    }

    /** Among the targets that tie in cost, the fewest changes win. */
    private void breakTies(Session session, Budget budget) {
        while (targets.changes() > 0 && !budget.isSpent()) {
            program.between(0, target.changesFrom(top.initial()), targets.changes() - 1);
            Solution solution = session.solve(options(), budget);
            if (!solution.hasValues()) {
                return;
            }
            offer(solution, budget);
        }
    }

    /** Checks a solution on the power flows, and excludes its target unless an outage has to be added first. */
    private void offer(Solution solution, Budget budget) {
        Topology topology = target.topology(solution);
        if (top.security().map(n1 -> n1.staysConnected(topology)).orElse(true)) {
            if (outages.addViolated(solution)) {
                return;
            }
            double least = problem.candidate(topology, opf.dispatch(solution))
                    .map(candidate -> check(candidate, solution, budget))
                    .orElse(solution.bound());
            excludedBound = Math.min(excludedBound, least);
        }
        program.atLeast(target.changesFrom(topology), Linear.ONE);
    }

    /** Returns a bound on the target's cost. The program's dispatch need not be its cheapest, but a feeder has only one. */
    private double check(Candidate candidate, Solution solution, Budget budget) {
        double least = targets.confirm(candidate, trajectory.plan(solution), budget)
                ? candidate.cost()
                : targets.solveSubproblem(problem, candidate, options().cutoff(), budget)
                        .bound();
        return !top.choosesDispatch() || (problem.isLinear() && least > candidate.cost()) ? least : solution.bound();
    }
}
