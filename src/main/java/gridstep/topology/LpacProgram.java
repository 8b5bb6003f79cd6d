package gridstep.topology;

import gridstep.formulation.AdjustableStatuses;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkState;
import gridstep.grid.Branch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Effort;
import gridstep.solver.InteriorPoint;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** The relaxed LPAC optimal power flow of one topology after another. */
final class LpacProgram implements AutoCloseable {
    private final TopProblem problem;
    private final Program program = new Program();
    private final AdjustableStatuses statuses;
    private final Generation generation;
    private final NetworkState state;
    private final Linear objective;
    private final Margins margins;
    private final Session session;
    private final Map<Topology, Solution> optima = new HashMap<>();
    private double seconds;
    private int solves;

    /** @param penalty the price of each per unit beyond a limit; infinite for hard limits */
    LpacProgram(TopProblem problem, double penalty) {
        this.problem = problem;
        statuses = new AdjustableStatuses(
                program, problem.network(), problem.initial(), problem.choices().switchable());
        generation = problem.addGeneration(program);
        boolean hard = penalty == Program.INFINITY;
        Enforcement limits = hard ? Enforcement.hard(problem.limits()) : Enforcement.soft(problem.limits());
        state = NetworkState.add(problem.model(), statuses, generation, limits);
        objective = hard ? generation.cost() : generation.cost().plus(penalty, state.excess());
        margins = new Margins(problem, program, generation, state);
        session = Solver.HIGHS.open(program);
    }

    Solution solve(Topology topology, double cutoff, Budget budget) {
        return relax(topology, () -> session.solveCurved(Effort.DEFAULT.withCutoff(cutoff), budget), budget);
    }

    /** The same, but it gives up on a topology that is hard to decide. For a search that has others to try. */
    Solution attempt(Topology topology, double cutoff, Budget budget) {
        return relax(topology, () -> InteriorPoint.solve(program, Effort.DEFAULT.withCutoff(cutoff), budget), budget);
    }

    /** What a solve has taken so far, on average. */
    double secondsEach() {
        return seconds / Math.max(1, solves);
    }

    /** A topology with room to spare inside the limits, paying for the power that it invents near the given angles. */
    Solution solveHonestly(Topology topology, IntToDoubleFunction nearAngles, double price, Budget budget) {
        statuses.set(topology);
        margins.apply(true);
        program.minimise(objective.plus(price, state.invented(nearAngles)));
        return session.solveCurved(Effort.DEFAULT, budget);
    }

    /** By bus. */
    IntToDoubleFunction angles(Solution solution) {
        return bus -> solution.value(state.angle(bus));
    }

    /** The real flow of a solution, if it has one. Ratings that it passes get a margin. */
    Optional<Candidate> realise(Topology topology, Solution solution) {
        Optional<RealFlow> real = solution.hasValues()
                ? RealFlow.of(problem, topology, generation.dispatch(solution, problem.dispatch()))
                : Optional.empty();
        real.ifPresent(margins::guard);
        return real.map(RealFlow::candidate);
    }

    /** What a closed branch earns at the nodal prices. One that loses money is a promising one to open. */
    double profit(Solution solution, int index) {
        Branch branch = problem.network().grid().branch(index);
        return -state.activePrice(solution, branch.from()) * solution.value(state.activeFrom(index))
                - state.activePrice(solution, branch.to()) * solution.value(state.activeTo(index))
                - state.reactivePrice(solution, branch.from()) * solution.value(state.reactiveFrom(index))
                - state.reactivePrice(solution, branch.to()) * solution.value(state.reactiveTo(index));
    }

    @Override
    public void close() {
        session.close();
    }

    private Solution relax(Topology topology, Supplier<Solution> method, Budget budget) {
        Solution known = optima.get(topology);
        if (known != null) {
            return known;
        }
        statuses.set(topology);
        margins.apply(false);
        program.minimise(objective);
        double before = budget.remainingSeconds();
        Solution solution = method.get();
        seconds += before - budget.remainingSeconds();
        solves++;
        if (solution.hasValues()) {
            optima.put(topology, solution);
        }
        return solution;
    }
}
