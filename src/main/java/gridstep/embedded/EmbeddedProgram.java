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

/**
 * The paper's transition-embedded program for one horizon, with its first rank, the target's cost, as the objective. It only
 * proposes: a target that fails on the real power flows is appraised there and cut off, and the solve goes on.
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
    private double undecided = Program.INFINITY;

    EmbeddedProgram(EmbeddedProblem problem, ReachableTargets targets, int horizon) {
        this.problem = problem;
        this.targets = targets;
        top = problem.top();
        TopProblem.Choices choices = top.choices();
        target = top.addTarget(program, choices.switchable());
        opf = DispatchFormulation.add(program, top.opf(), target, Enforcement.hard(top.limits()));
        Trajectory.End end = new Trajectory.End(target, choices.switchable(), problem.mostChanges());
        trajectory = new Trajectory(program, problem.staying(), end, horizon);
        outages = new OutageCopies(program, opf, target, top.initial(), choices.maxChanges());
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

    /** Hands its finds to the targets. Returns a bound on the others that a plan within the horizon reaches. */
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
                Solution solution = session.solve(effort().withStart(start), budget);
                bound = Math.max(bound, solution.bound());
                if (solution.hasValues()) {
                    follow(solution, budget);
                }
                finished = !solution.hasValues() || targets.isClosedBy(bound);
                start = Map.of();
            }
            if (targets.isClosedBy(bound)) {
                breakTies(session, budget);
            }
            return Math.min(bound, undecided);
        }
    }

    /** One dispatch for all: z_0 holds the initial limits, each intersection F_r, and each topology between batches F. */
    private boolean addStates(Budget budget) {
        problem.start().ifPresent(start -> addState(trajectory.topology(0), start.limits()));
        for (int batch = 1; batch <= trajectory.horizon() && !budget.isSpent(); batch++) {
            addState(
                    trajectory.intersection(batch), tolerating(problem.staying().emergency()));
            if (batch < trajectory.horizon() && !budget.isSpent()) {
                addState(
                        trajectory.topology(batch), tolerating(problem.staying().normal()));
            }
        }
        return !budget.isSpent();
    }

    /** A feeder's dispatch is given, and with it the violations that stand at the start. */
    private Limits tolerating(LimitCheck limits) {
        TransitionProblem move = problem.staying();
        if (!top.choosesDispatch()
                && move.ranking().tolerateStanding()
                && move.model()
                                .powerFlow(top.network(), top.dispatch(), top.initial())
                                .solve(top.initial())
                        instanceof State start) {
            return limits.tolerating(start).limits();
        }
        return limits.limits();
    }

    private void addState(Statuses statuses, Limits limits) {
        top.model().formulate(statuses, opf.generation().following(), Enforcement.hard(limits));
    }

    private MipOptions effort() {
        return MipOptions.DEFAULT
                .withGap(top.optimalGap() / 2)
                .withCutoff(targets.cost() + BestTarget.tie(targets.cost()));
    }

    /** Among the targets that tie in cost, the fewest changes win. */
    private void breakTies(Session session, Budget budget) {
        while (targets.changes() > 0 && !budget.isSpent()) {
            program.between(0, target.changesFrom(top.initial()), targets.changes() - 1);
            Solution solution = session.solve(effort(), budget);
            if (!solution.hasValues()) {
                return;
            }
            follow(solution, budget);
        }
    }

    /** Checks a solution on the real power flows. Unless it only lacks an outage, its target is not proposed again. */
    private void follow(Solution solution, Budget budget) {
        Topology topology = target.topology(solution);
        if (outages.addViolated(solution)) {
            return;
        }
        if (top.security().filter(n1 -> !n1.staysConnected(topology)).isPresent()) {
            program.atLeast(target.changesFrom(topology), Linear.ONE);
            return;
        }
        double least = problem.candidate(topology, opf.dispatch(solution))
                .map(real -> check(real, solution, budget))
                .orElse(solution.bound());
        undecided = Math.min(undecided, least);
        program.atLeast(target.changesFrom(topology), Linear.ONE);
    }

    /** Returns a bound on the target's cost. The program's dispatch need not be its cheapest, but a feeder has only one. */
    private double check(Candidate real, Solution solution, Budget budget) {
        double least = targets.confirm(real, trajectory.plan(solution), budget)
                ? real.cost()
                : targets.appraise(problem, real, effort().cutoff(), budget).bound();
        return !top.choosesDispatch() || (problem.isLinear() && least > real.cost()) ? least : solution.bound();
    }
}
