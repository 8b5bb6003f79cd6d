package gridstep.transition;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.solver.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The one source of every figure that users see of a plan. Planners only propose: this checks each hard rule, and solves
 * each topology and partial execution from a cold start. It remembers the batches that it has seen.
 */
public final class Evaluator {
    private final Transition transition;
    private final TransitionProblem problem;
    private final Grid grid;
    private final Map<Placed, EvaluatedBatch> seen = new HashMap<>();

    private record Placed(Topology before, Batch batch) {}

    public Evaluator(Transition transition) {
        this.transition = transition;
        problem = transition.problem();
        grid = problem.network().grid();
    }

    public Transition transition() {
        return transition;
    }

    /** @throws Rejection if the plan breaks a hard rule, or cannot be checked in the time */
    public Evaluation evaluate(Plan plan, Budget budget) throws Rejection {
        return evaluate(plan, problem.rules(), budget);
    }

    /** As {@link #evaluate(Plan, Budget)}, under looser rules than the problem's: those of a baseline, say. */
    public Evaluation evaluate(Plan plan, Rules rules, Budget budget) throws Rejection {
        new HardRules(problem, rules).check(plan);
        List<EvaluatedBatch> steps = new ArrayList<>();
        Topology before = problem.initial();
        for (Batch batch : plan.batches()) {
            String name = "Batch " + (steps.size() + 1);
            Placed placed = new Placed(before, batch);
            EvaluatedBatch step = seen.get(placed);
            if (step == null || !step.partials().complete()) {
                step = solve(name, placed, budget);
                seen.put(placed, step);
            }
            checkClosingAngles(name, step, rules);
            steps.add(step);
            before = step.after().topology();
        }
        PathSecurity.Insecure insecure =
                transition.security().check(plan, budget).orElse(null);
        if (insecure != null) {
            throw Rejection.brokenRule("After batch " + insecure.batch() + ", the loss of "
                    + grid.branchName(insecure.outage().branch())
                    + " breaks an emergency limit, which it does at neither end, and securePath is set.");
        }
        return new Evaluation(plan, score(steps), List.copyOf(steps));
    }

    /** Empty if the plan is rejected, for a caller that does not need the reason. */
    public Optional<Evaluation> ifAccepted(Plan plan, Rules rules, Budget budget) {
        try {
            return Optional.of(evaluate(plan, rules, budget));
        } catch (Rejection rejection) {
            return Optional.empty();
        }
    }

    private EvaluatedBatch solve(String name, Placed placed, Budget budget) throws Rejection {
        Batch batch = placed.batch();
        Dispatch own = batch.dispatch();
        PowerFlow flow = own == null ? transition.flow() : transition.flow().under(own);
        State before = solved(flow, placed.before(), name + " starts from a topology that");
        State after = solved(flow, batch.after(placed.before()), name + " leads to a topology that");
        PartialExecutions partials = new PartialExecutions(transition, placed.before(), before, batch);
        boolean complete = partials.solveAll(flow, budget);
        if (!complete && problem.needsEveryOrder()) {
            throw Rejection.undecided(
                    name + " has " + batch.size() + " actions: too many to check every order in the time.");
        }
        new HardRules(problem, problem.rules()).checkEachOrder(name, placed.before(), batch);
        long term = partials.worstExcess();
        if (problem.ranking().partialCheck() == PartialCheck.INTERSECTION) {
            State shared =
                    solved(flow, before.topology().intersection(after.topology()), name + " has an intersection that");
            if (!complete) {
                partials.noteIntersection(shared);
            }
            term = transition.emergency().excess(shared);
        }
        Partials found = partials.found();
        if (problem.needsEveryOrder() && !found.unsolved().isEmpty()) {
            throw Rejection.brokenRule(name + " has no power flow solution when only "
                    + Words.list(found.unsolved().get(0).operated().indices(), grid::branchName)
                    + " of it has operated.");
        }
        return new EvaluatedBatch(batch, before, after, term, found);
    }

    private void checkClosingAngles(String name, EvaluatedBatch step, Rules rules) throws Rejection {
        for (Partials.Closing closing : step.partials().closings()) {
            if (closing.angle() > rules.maxClosingAngle()) {
                throw Rejection.brokenRule(name + " can close " + grid.branchName(closing.branch()) + " across "
                        + Words.number(Math.toDegrees(closing.angle())) + "°, and maxClosingAngleDeg is "
                        + Words.number(Math.toDegrees(rules.maxClosingAngle())) + ".");
            }
        }
    }

    private Score score(List<EvaluatedBatch> steps) {
        Weights weights = problem.ranking().weights();
        long peak = 0;
        long violation = 0;
        double cost = 0;
        for (EvaluatedBatch step : steps) {
            peak = Math.max(peak, step.partials().peak());
            violation += step.emergencyTerm();
            cost += step.batch().branches().stream()
                    .mapToDouble(weights::switchingCost)
                    .sum();
        }
        for (State state : charged(steps)) {
            peak = Math.max(peak, transition.peak(state));
            violation += transition.normal().excess(state);
        }
        return new Score(
                peak,
                violation,
                cost,
                Math.sqrt(boundednessSquared(steps, batch -> true)),
                volatility(steps),
                problem.movedMw(
                        new Plan(steps.stream().map(EvaluatedBatch::batch).toList())),
                steps.size());
    }

    /** The states that pay their normal excess: those between batches, or both sides of each batch if it has its own dispatch. */
    private List<State> charged(List<EvaluatedBatch> steps) {
        List<State> states = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            if (problem.isCoordinated()) {
                states.add(steps.get(i).before());
            }
            if (problem.isCoordinated() || i < steps.size() - 1) {
                states.add(steps.get(i).after());
            }
        }
        return states;
    }

    /** H_b² = Σ d_t · Σ w_i · o_ti², over the topologies between batches that follow the chosen ones. */
    public double boundednessSquared(List<EvaluatedBatch> steps, IntPredicate chosen) {
        StateSpace space = transition.space();
        double sum = 0;
        for (int i : IntStream.range(0, steps.size() - 1).filter(chosen).toArray()) {
            sum += problem.ranking().weights().duration(i)
                    * space.outsideSquared(space.vector(steps.get(i).after()));
        }
        return sum;
    }

    /** H_v: the distance that the state travels, beyond the straight one. */
    private double volatility(List<EvaluatedBatch> steps) {
        StateSpace space = transition.space();
        double[] at = space.vector(transition.start());
        double[] end = space.vector(transition.end());
        double beyond = -space.distance(at, end);
        for (int i = 0; i < steps.size() - 1; i++) {
            double[] next = space.vector(steps.get(i).after());
            beyond += space.distance(at, next);
            at = next;
        }
        return Math.max(0, beyond + space.distance(at, end));
    }

    private static State solved(PowerFlow flow, Topology topology, String subject) throws Rejection {
        Outcome outcome = flow.solve(topology);
        if (outcome instanceof Outcome.NoSolution none) {
            throw Rejection.brokenRule(subject + " has no power flow solution: " + none.reason() + ".");
        }
        return (State) outcome;
    }
}
