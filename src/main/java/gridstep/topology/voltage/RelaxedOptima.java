package gridstep.topology.voltage;

import gridstep.formulation.NetworkFormulation;
import gridstep.grid.Branch;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProgram;
import gridstep.opf.LazyConstraints;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.topology.TopProblem;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** The relaxed LPAC optimal power flow of one topology after another. */
final class RelaxedOptima implements AutoCloseable {
    private final TopProblem problem;
    private final DispatchProgram program;
    private final NetworkFormulation state;
    private final Margins margins;
    private final Map<Topology, Solution> optima = new HashMap<>();
    private double seconds;
    private int solves;

    /** @param penalty the price of each per unit beyond a limit; infinite for hard limits */
    RelaxedOptima(TopProblem problem, double penalty) {
        this.problem = problem;
        program = problem.dispatchProgram(penalty);
        state = program.formulation().state();
        margins = new Margins(program);
    }

    Solution solve(Topology topology, double cutoff, Budget budget) {
        return relax(topology, () -> program.solve(cutoff, budget), budget);
    }

    /** The same, but it gives up on a topology that is hard to decide. For a search that has others to try. */
    Solution attempt(Topology topology, double cutoff, Budget budget) {
        return relax(topology, () -> program.attempt(cutoff, LazyConstraints.NONE, 1, budget), budget);
    }

    /** What a solve has taken so far, on average. */
    double secondsEach() {
        return seconds / Math.max(1, solves);
    }

    /** One step of the convex-concave procedure: limits with margins, and a penalty on the gap linearised at these angles. */
    Solution solvePenalised(Topology topology, IntToDoubleFunction nearAngles, double price, Budget budget) {
        margins.apply(true);
        program.select(topology).surcharge(state.relaxationGap(nearAngles).times(price));
        return program.solve(Program.INFINITY, budget);
    }

    /** The angles of a solution, by bus. */
    IntToDoubleFunction angles(Solution solution) {
        return bus -> solution.value(state.angle(bus));
    }

    /** The power flow of a solution, if it has one. Ratings that it violates get a margin. */
    Optional<Candidate> verify(Topology topology, Solution solution) {
        Optional<VerifiedDispatch> verified = solution.hasValues()
                ? VerifiedDispatch.of(
                        problem.opf(), topology, program.formulation().dispatch(solution))
                : Optional.empty();
        verified.ifPresent(margins::tightenRatings);
        return verified.map(VerifiedDispatch::candidate);
    }

    /** A closed branch's congestion rent at the nodal prices. A negative one makes it a promising branch to open. */
    double rent(Solution solution, int index) {
        Branch branch = problem.network().grid().branch(index);
        return -state.activePrice(solution, branch.from()) * solution.value(state.activeFrom(index))
                - state.activePrice(solution, branch.to()) * solution.value(state.activeTo(index))
                - state.reactivePrice(solution, branch.from()) * solution.value(state.reactiveFrom(index))
                - state.reactivePrice(solution, branch.to()) * solution.value(state.reactiveTo(index));
    }

    @Override
    public void close() {
        program.close();
    }

    private Solution relax(Topology topology, Supplier<Solution> method, Budget budget) {
        Solution known = optima.get(topology);
        if (known != null) {
            return known;
        }
        program.select(topology);
        margins.apply(false);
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
