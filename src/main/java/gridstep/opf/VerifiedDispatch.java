package gridstep.opf;

import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A program's dispatch on the power flow. Every figure that a user sees comes from here, never from a program's objective.
 *
 * @param dispatch with the outputs that the power flow determines: P at the reference buses, and Q at the generator buses
 * @param outputExcess how far those lie outside their generators' limits, per unit; 0 where the dispatch is given, and it is a notice
 */
public record VerifiedDispatch(DispatchProblem problem, State state, Dispatch dispatch, double outputExcess) {
    private static final double OUTPUT_TOLERANCE = LimitCheck.RESOLUTION;

    /** Empty if the power flow has no solution. */
    public static Optional<VerifiedDispatch> of(DispatchProblem problem, Topology topology, Dispatch dispatch) {
        return problem.model().powerFlow(problem.network(), dispatch, topology).solve(topology) instanceof State state
                ? Optional.of(of(problem, state, dispatch))
                : Optional.empty();
    }

    public static VerifiedDispatch of(DispatchProblem problem, State state, Dispatch dispatch) {
        Network network = problem.network();
        Grid grid = network.grid();
        double[] mw = dispatch.mw();
        double[] mvar = dispatch.mvar();
        double[] active = state.activeGeneration();
        double[] reactive = state.reactiveGeneration();
        double excess = 0;
        for (int bus : network.buses()) {
            if (!network.holdsVoltage(bus)) {
                continue;
            }
            int[] units = Arrays.stream(network.generators())
                    .filter(index -> grid.generator(index).bus() == bus)
                    .toArray();
            if (network.isReference(bus)) {
                excess += share(grid, units, active[bus], mw, Generator::minMw, Generator::maxMw);
            }
            if (state.hasVoltages()) {
                excess += share(grid, units, reactive[bus], mvar, Generator::minMvar, Generator::maxMvar);
            }
        }
        return new VerifiedDispatch(
                problem,
                state,
                dispatch.withMw(mw).withMvar(mvar),
                problem.objective().choosesDispatch() ? excess : 0);
    }

    public Candidate candidate() {
        Network network = problem.network();
        double cost = problem.objective().of(state, dispatch);
        double excess = new LimitCheck(network, problem.limits()).excess(state) * LimitCheck.RESOLUTION;
        return new Candidate(state.topology(), dispatch, cost, excess + outputExcess);
    }

    /** Makes a bus's outputs add up to a per-unit total, each moving as far as its limits allow. Returns the overshoot. */
    private static double share(
            Grid grid,
            int[] units,
            double total,
            double[] outputs,
            ToDoubleFunction<Generator> min,
            ToDoubleFunction<Generator> max) {
        double missing = total * grid.baseMva()
                - Arrays.stream(units).mapToDouble(unit -> outputs[unit]).sum();
        for (int unit : units) {
            Generator generator = grid.generator(unit);
            double output = Math.max(
                    min.applyAsDouble(generator), Math.min(outputs[unit] + missing, max.applyAsDouble(generator)));
            missing -= output - outputs[unit];
            outputs[unit] = output;
        }
        outputs[units[0]] += missing;
        double overshoot = Math.abs(missing) / grid.baseMva();
        return overshoot > OUTPUT_TOLERANCE ? overshoot : 0;
    }
}
