package gridstep.flow.ac;

import gridstep.flow.Gradient;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.flow.limits.GenerationRange;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The AC power flow with PV to PQ switching. A generator bus that reaches a reactive limit gives up its voltage, and takes
 * it back once that voltage passes the setpoint. Reference buses have no limit.
 */
public final class LimitedAcFlow implements PowerFlow {
    private static final int MOST_ROUNDS = 150;
    /** After this many rounds, buses return to PV one at a time, which breaks the cycles of simultaneous switching. */
    private static final int SIMULTANEOUS_ROUNDS = 12;

    private static final double TOLERANCE = 1e-6;

    private final Network network;
    private final AcEquations equations;
    private final GenerationRange range;
    private final BusSchedule wanted;
    private final Topology base;
    private final AcFlow plain;
    private final int[] pvBuses;
    private @Nullable Solved atBase;

    /** An outcome, with the bus types under which it was reached. */
    private record Solved(Outcome outcome, BusSchedule schedule) {}

    public LimitedAcFlow(AcEquations equations, Dispatch dispatch, Topology base) {
        this.equations = equations;
        this.base = base;
        network = equations.network();
        range = GenerationRange.reactive(network);
        wanted = BusSchedule.of(network, dispatch);
        plain = new AcFlow(equations, wanted, base);
        pvBuses = GenerationCheck.pvBuses(network);
    }

    @Override
    public Outcome solve(Topology topology) {
        return solveCold(topology).outcome;
    }

    /** Starts from the base topology's voltages and bus types. */
    @Override
    public Outcome solveWarm(Topology topology) {
        if (!network.isConnected(topology)) {
            return Outcome.NoSolution.CUT_OFF;
        }
        Solved near = atBase == null ? solveCold(base) : atBase;
        atBase = near;
        Optional<Outcome> warm = near.outcome instanceof State known
                ? solveFrom(known, near.schedule, topology).map(state -> limited(state, near.schedule).outcome)
                : Optional.empty();
        return warm.filter(State.class::isInstance).orElseGet(() -> solve(topology));
    }

    @Override
    public PowerFlow under(Dispatch dispatch) {
        return new LimitedAcFlow(equations, dispatch, base);
    }

    @Override
    public Gradient gradient(State state, Violation violation) {
        return plain.gradient(state, violation);
    }

    @Override
    public Gradient generationGradient(State state, int reference) {
        return plain.generationGradient(state, reference);
    }

    @Override
    public Gradient reactiveGradient(State state, int bus) {
        return plain.reactiveGradient(state, bus);
    }

    private Solved solveCold(Topology topology) {
        Outcome unlimited = plain.solve(topology);
        return unlimited instanceof State state ? limited(state, wanted) : new Solved(unlimited, wanted);
    }

    /** Switching many buses at once is quick, but can overshoot; then only the bus that is furthest out is switched. */
    private Solved limited(State first, BusSchedule firstSchedule) {
        State state = first;
        BusSchedule schedule = firstSchedule;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Integer> switching = switching(state, schedule, round < SIMULTANEOUS_ROUNDS);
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
                String bus = network.grid().busName(switching.get(0));
                return failure(
                        "the voltages collapse once the generation at " + bus + " is held to its reactive limits");
            }
            state = solved.get();
            schedule = next;
        }
        return failure("the generators' reactive limits do not settle");
    }

    private Solved failure(String reason) {
        return new Solved(new Outcome.NoSolution(reason), wanted);
    }

    private Optional<State> solveFrom(State near, BusSchedule schedule, Topology topology) {
        return new AcFlow(equations, schedule, topology).solveFrom(AcFlow.iterate(near), topology);
    }

    /** The buses that must become PQ, the furthest out first, and those that may become PV again. */
    private List<Integer> switching(State state, BusSchedule now, boolean simultaneous) {
        double[] output = state.reactiveGeneration();
        IntToDoubleFunction beyond = bus -> Math.abs(range.clamp(bus, output[bus]) - output[bus]);
        IntToDoubleFunction gap = bus -> wanted.setpoint()[bus] - state.voltage(bus);
        List<Integer> limiting = Arrays.stream(pvBuses)
                .filter(bus -> now.setpoint()[bus] > 0 && beyond.applyAsDouble(bus) > TOLERANCE)
                .boxed()
                .sorted(Comparator.comparingDouble(bus -> -beyond.applyAsDouble(bus)))
                .toList();
        Stream<Integer> releasing = Arrays.stream(pvBuses)
                .filter(bus -> now.setpoint()[bus] == 0 && canMoveToward(bus, output[bus], gap.applyAsDouble(bus)))
                .boxed()
                .sorted(Comparator.comparingDouble(bus -> -Math.abs(gap.applyAsDouble(bus))));
        long released = simultaneous ? pvBuses.length : limiting.isEmpty() ? 1 : 0;
        return Stream.concat(limiting.stream(), releasing.limit(released)).toList();
    }

    private BusSchedule revised(State state, BusSchedule now, List<Integer> switching) {
        BusSchedule next = new BusSchedule(
                now.active(), now.reactive().clone(), now.setpoint().clone());
        double[] output = state.reactiveGeneration();
        for (int bus : switching) {
            next.setpoint()[bus] = now.setpoint()[bus] > 0 ? 0 : wanted.setpoint()[bus];
            next.reactive()[bus] = wanted.reactive()[bus] + range.clamp(bus, output[bus]);
        }
        return next;
    }

    /** Whether the bus has reactive power left in the direction that would move its voltage by {@code gap}. */
    private boolean canMoveToward(int bus, double output, double gap) {
        return Math.abs(gap) > TOLERANCE && Math.abs(range.clamp(bus, output + Math.signum(gap)) - output) > TOLERANCE;
    }
}
