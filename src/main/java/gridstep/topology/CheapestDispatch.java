package gridstep.topology;

import gridstep.flow.Model;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkState;
import gridstep.formulation.Statuses;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import java.util.Optional;

/** The optimal power flow of one given topology, in dc or lpac. */
public final class CheapestDispatch {
    /** Room above the least excess, so that the second solve is not infeasible by rounding. */
    private static final double ROOM = 1e-7;

    private CheapestDispatch() {}

    /**
     * The cheapest dispatch that fits the limits or, where none does, the cheapest of those with the least excess. Empty
     * if the generators cannot meet the load at all, or the budget ends first.
     *
     * @param otherwise fills in what the model does not choose
     */
    public static Optional<Candidate> of(
            Network network, Model model, Topology topology, Limits limits, Dispatch otherwise, Budget budget) {
        TopProblem problem = new TopProblem(
                network,
                model,
                new TopProblem.Choices(topology, new int[0], 0, 0),
                limits,
                otherwise,
                Optional.empty(),
                Solver.HIGHS);
        return TopologyOptimiser.solve(problem, budget.quiet()).best().or(() -> leastExcess(problem, budget));
    }

    private static Optional<Candidate> leastExcess(TopProblem problem, Budget budget) {
        Program program = new Program();
        Network network = problem.network();
        Topology topology = problem.initial();
        Generation generation = problem.addGeneration(program);
        Statuses statuses = Statuses.fixed(program, network, topology);
        NetworkState state =
                NetworkState.add(problem.model(), statuses, generation, Enforcement.soft(problem.limits()));
        Linear cost = generation.cost();
        program.minimise(state.excess());
        try (Session session = problem.solver().open(program)) {
            Solution least = session.solve(budget);
            if (!least.hasValues()) {
                return Optional.empty();
            }
            program.between(0, state.excess(), least.objective() + ROOM);
            program.minimise(cost);
            Solution cheapest = session.solve(budget);
            return RealFlow.of(
                            problem,
                            topology,
                            generation.dispatch(cheapest.hasValues() ? cheapest : least, problem.dispatch()))
                    .map(RealFlow::candidate);
        }
    }
}
