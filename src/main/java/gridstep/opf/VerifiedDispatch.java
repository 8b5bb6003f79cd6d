package gridstep.opf;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.DcLine;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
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
        Network network = problem.network();
        PowerFlow flow = problem.model().powerFlow(network, dispatch, topology);
        // A link that takes up an island's imbalance must send that much, which the island at its other end then feels.
        int rounds = problem.objective().choosesDispatch() ? network.dcLines().size() : 0;
        while (flow.solve(topology) instanceof State state) {
            VerifiedDispatch verified = of(problem, state, state.dispatch());
            Dispatch carried = carryingImbalance(network, verified.dispatch);
            if (rounds-- == 0 || carried.equals(verified.dispatch)) {
                return Optional.of(verified);
            }
            flow = flow.under(carried);
        }
        return Optional.empty();
    }

    private static Dispatch carryingImbalance(Network network, Dispatch dispatch) {
        Dispatch carried = dispatch;
        for (DcLine line : network.dcLines()) {
            if (mismatch(network, line, dispatch) > 0) {
                carried = line.sending(
                        carried,
                        network.takesImbalance(line.toEnd())
                                ? line.sentFor(dispatch.mw(line.toEnd()))
                                : line.sentMw(dispatch));
            }
        }
        return carried;
    }

    /** How far a link's two ends are from agreeing, per unit. */
    private static double mismatch(Network network, DcLine line, Dispatch dispatch) {
        double mismatch = Math.abs(line.receivedFor(line.sentMw(dispatch)) - dispatch.mw(line.toEnd()))
                / network.grid().baseMva();
        return mismatch > OUTPUT_TOLERANCE ? mismatch : 0;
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
                excess += share(
                        grid, units, network::takesImbalance, active[bus], mw, Generator::minMw, Generator::maxMw);
            }
            if (state.hasVoltages()) {
                excess += share(
                        grid,
                        units,
                        network::regulatesVoltage,
                        reactive[bus],
                        mvar,
                        Generator::minMvar,
                        Generator::maxMvar);
            }
        }
        Dispatch solved = dispatch.withMw(mw).withMvar(mvar);
        for (DcLine line : network.dcLines()) {
            excess += mismatch(network, line, solved);
        }
        return new VerifiedDispatch(problem, state, solved, problem.objective().choosesDispatch() ? excess : 0);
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
            IntPredicate moves,
            double total,
            double[] outputs,
            ToDoubleFunction<Generator> min,
            ToDoubleFunction<Generator> max) {
        double missing = total * grid.baseMva()
                - Arrays.stream(units).mapToDouble(unit -> outputs[unit]).sum();
        int[] moving = Arrays.stream(units).filter(moves).toArray();
        for (int unit : moving) {
            Generator generator = grid.generator(unit);
            double output = Math.max(
                    min.applyAsDouble(generator), Math.min(outputs[unit] + missing, max.applyAsDouble(generator)));
            missing -= output - outputs[unit];
            outputs[unit] = output;
        }
        outputs[moving[0]] += missing;
        double overshoot = Math.abs(missing) / grid.baseMva();
        return overshoot > OUTPUT_TOLERANCE ? overshoot : 0;
    }
}
