package gridstep.flow.ac;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.ac.NewtonRaphson.Iterate;
import gridstep.flow.limits.GenerationRange;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.grid.VoltageControl;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The AC power flow with PV to PQ switching. A PV bus that reaches a reactive limit becomes a PQ bus at that limit, and
 * returns to PV once its voltage passes the setpoint. Reference buses have no limit. The buses of one
 * {@link VoltageControl} change their type together.
 */
public final class LimitedAcFlow extends AcFlow {
    private static final int MAX_ROUNDS = 150;
    /** After this many rounds, buses return to PV one at a time, which breaks the cycles of simultaneous switching. */
    private static final int SIMULTANEOUS_ROUNDS = 12;

    private static final double TOLERANCE = 1e-6;

    private final GenerationRange range;

    private @Nullable Solved limitedBase;

    /** An outcome, with the bus types under which it was reached. */
    private record Solved(Outcome outcome, BusSchedule schedule) {}

    public LimitedAcFlow(AcEquations equations, Dispatch dispatch, Topology base) {
        super(equations, dispatch, base);
        range = GenerationRange.reactive(network, dispatch);
    }

    @Override
    public Outcome solve(Topology topology) {
        return solveLimited(topology).outcome;
    }

    /** Starts from the base topology's voltages and bus types, unless other buses hold a voltage together there. */
    @Override
    public Outcome solveWarm(Topology topology) {
        if (!network.isConnected(topology)) {
            return Outcome.NoSolution.CUT_OFF;
        }
        if (network.switches().differ(base, topology)) {
            return solve(topology);
        }
        Solved near = limitedBase == null ? solveLimited(base) : limitedBase;
        limitedBase = near;
        Optional<Outcome> warm = near.outcome instanceof State known
                ? solveFrom(known, near.schedule, topology).map(state -> enforceLimits(state, near.schedule).outcome)
                : Optional.empty();
        return warm.filter(State.class::isInstance).orElseGet(() -> solve(topology));
    }

    @Override
    public PowerFlow under(Dispatch dispatch) {
        return new LimitedAcFlow(equations, dispatch, base);
    }

    private Solved solveLimited(Topology topology) {
        Outcome unlimited = super.solve(topology);
        return unlimited instanceof State state ? enforceLimits(state, scheduled) : new Solved(unlimited, scheduled);
    }

    /** Switching many buses at once is quick, but can overshoot; then only the bus that is furthest out is switched. */
    private Solved enforceLimits(State first, BusSchedule firstSchedule) {
        State state = first;
        BusSchedule schedule = firstSchedule;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<VoltageControl> switching = switching(state, schedule, round < SIMULTANEOUS_ROUNDS);
            if (switching.isEmpty()) {
                return new Solved(state, schedule);
            }
            BusSchedule next = revised(state, schedule, switching);
            Optional<State> solved = solveFrom(state, next, state.topology());
            if (solved.isEmpty() && switching.size() > 1) {
                next = revised(state, schedule, switching.subList(0, 1));
                solved = solveFrom(state, next, state.topology());
            }
            if (solved.isEmpty()) {
                String bus = network.grid().busName(switching.get(0).setter());
                return failure(
                        "the voltages collapse once the generation at " + bus + " is held to its reactive limits");
            }
            state = solved.get();
            schedule = next;
        }
        return failure("the generators' reactive limits do not settle");
    }

    private Solved failure(String reason) {
        return new Solved(new Outcome.NoSolution(reason), scheduled);
    }

    private Optional<State> solveFrom(State near, BusSchedule schedule, Topology topology) {
        return new AcFlow(equations, schedule, topology).solveFrom(Iterate.of(near), topology);
    }

    /** The controls that must become PQ, the furthest out first, and those that may become PV again. */
    private List<VoltageControl> switching(State state, BusSchedule now, boolean simultaneous) {
        List<VoltageControl> controls = newton(state.topology()).equations.controls();
        double[] output = state.reactiveGeneration();
        ToDoubleFunction<VoltageControl> beyond = control -> Math.abs(toLimits(control, output));
        ToDoubleFunction<VoltageControl> gap =
                control -> scheduled.setpoint()[control.setter()] - state.voltage(control.held());
        List<VoltageControl> limiting = controls.stream()
                .filter(control -> now.setpoint()[control.setter()] > 0
                        && beyond.applyAsDouble(control) > TOLERANCE
                        && !control.hasReference(network))
                .sorted(Comparator.comparingDouble(control -> -beyond.applyAsDouble(control)))
                .toList();
        Stream<VoltageControl> releasing = controls.stream()
                .filter(control -> now.setpoint()[control.setter()] == 0
                        && Arrays.stream(control.members())
                                .anyMatch(bus -> canMoveToward(bus, output[bus], gap.applyAsDouble(control))))
                .sorted(Comparator.comparingDouble(control -> -Math.abs(gap.applyAsDouble(control))));
        long released = simultaneous ? controls.size() : limiting.isEmpty() ? 1 : 0;
        return Stream.concat(limiting.stream(), releasing.limit(released)).toList();
    }

    /** The change of the members' total output that brings it inside the sum of their limits. */
    private double toLimits(VoltageControl control, double[] output) {
        double toMin = 0;
        double toMax = 0;
        for (int bus : control.members()) {
            toMin += range.of(bus).min() - output[bus];
            toMax += range.of(bus).max() - output[bus];
        }
        return Math.max(toMin, Math.min(toMax, 0));
    }

    private BusSchedule revised(State state, BusSchedule now, List<VoltageControl> switching) {
        BusSchedule next = new BusSchedule(
                now.dispatch(),
                now.active(),
                now.reactive().clone(),
                now.setpoint().clone());
        double[] output = state.reactiveGeneration();
        for (VoltageControl control : switching) {
            boolean limited = now.setpoint()[control.setter()] > 0;
            double beyondAll = Math.copySign(Double.POSITIVE_INFINITY, -toLimits(control, output));
            for (int bus : control.members()) {
                next.setpoint()[bus] = limited ? 0 : scheduled.setpoint()[bus];
                next.reactive()[bus] = scheduled.reactive()[bus] + (limited ? range.clamp(bus, beyondAll) : 0);
            }
        }
        return next;
    }

    /** Whether the bus has reactive power left in the direction that would move its voltage by {@code gap}. */
    private boolean canMoveToward(int bus, double output, double gap) {
        return Math.abs(gap) > TOLERANCE && Math.abs(range.clamp(bus, output + Math.signum(gap)) - output) > TOLERANCE;
    }
}
