package gridstep.opf;

import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkFormulation;
import gridstep.formulation.NetworkModel;
import gridstep.formulation.Statuses;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.Optional;

/**
 * A dispatch problem inside a program: the generators, and the network under them, whose statuses may be variables.
 *
 * @param start the copy of the network for the problem's second topology
 */
public record DispatchFormulation(
        DispatchProblem problem, Generation generation, NetworkFormulation state, Optional<NetworkFormulation> start) {
    public static DispatchFormulation add(
            Program program, DispatchProblem problem, Statuses statuses, Enforcement enforcement) {
        Network network = problem.network();
        NetworkModel model = problem.model();
        Generation generation = problem.objective().choosesDispatch()
                ? Generation.variable(program, network, model, problem.limits())
                : Generation.fixed(program, network, problem.dispatch());
        NetworkFormulation state = model.formulate(statuses, generation, enforcement);
        return new DispatchFormulation(
                problem,
                generation,
                state,
                problem.start()
                        .map(start -> model.formulate(
                                Statuses.fixed(program, network, start.topology()),
                                generation.withSlackBuses(),
                                Enforcement.hard(start.limits()))));
    }

    /** Adds the objective's own variables, so it is called once. */
    public Linear addObjective() {
        return problem.objective().of(problem.network(), generation, state);
    }

    public Dispatch dispatch(Solution solution) {
        return generation.dispatch(solution, problem.dispatch());
    }
}
