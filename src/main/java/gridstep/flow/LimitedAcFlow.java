package gridstep.flow;

import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The AC power flow with generators held to their reactive limits. A generator bus that runs out gives up its voltage,
 * and takes it back if that voltage passes the setpoint. Reference buses have no limit.
 */
public final class LimitedAcFlow {
    private static final int MOST_ROUNDS = 100;

    /** After this many rounds no bus takes its voltage back, so that the rounds cannot cycle. */
    private static final int ROUNDS_WITH_RELEASE = 12;

    private static final double TOLERANCE = 1e-6;

    private final Network network;
    private final AcEquations equations;
    private final GenerationRange range;

    public LimitedAcFlow(Network network) {
        this.network = network;
        equations = new AcEquations(network, false);
        range = GenerationRange.reactive(network);
    }

    /** @param previous a solved neighbour to walk over from, if no cold start converges */
    public Outcome solve(Topology topology, Dispatch dispatch, @Nullable State previous) {
        BusSchedule wanted = BusSchedule.of(network, dispatch);
        AcFlow free = new AcFlow(equations, wanted, topology);
        Outcome cold = free.solve(topology);
        Optional<State> unlimited = cold instanceof State state
                ? Optional.of(state)
                : Optional.ofNullable(previous).flatMap(known -> free.walk(known, topology));
        return unlimited.isEmpty() ? cold : limited(unlimited.get(), wanted);
    }

    /** Limiting many buses at once is quick, but can overshoot; then only the bus that is furthest out is limited. */
    private Outcome limited(State unlimited, BusSchedule wanted) {
        State state = unlimited;
        BusSchedule schedule = wanted;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Integer> changing = changing(state, schedule, wanted, round < ROUNDS_WITH_RELEASE);
            if (changing.isEmpty()) {
                return state;
            }
            BusSchedule next = revised(state, schedule, wanted, changing);
            Optional<State> solved = solveFrom(state, next);
            if (solved.isEmpty() && changing.size() > 1) {
                next = revised(state, schedule, wanted, changing.subList(0, 1));
                solved = solveFrom(state, next);
            }
            if (solved.isEmpty()) {
                return new Outcome.NoSolution("the voltages collapse once the generation at "
                        + network.grid().busName(changing.get(0)) + " is held to its reactive limits");
            }
            state = solved.get();
            schedule = next;
        }
        return new Outcome.NoSolution("the generators' reactive limits do not settle");
    }

    private Optional<State> solveFrom(State state, BusSchedule schedule) {
        return new AcFlow(equations, schedule, state.topology()).solveFrom(AcFlow.iterate(state), state.topology());
    }

    /** The buses that must take up a limit, the furthest out first, and those that may release one. */
    private List<Integer> changing(State state, BusSchedule now, BusSchedule wanted, boolean release) {
        double[] output = state.reactiveGeneration();
        IntToDoubleFunction beyond = bus -> Math.abs(range.clamp(bus, output[bus]) - output[bus]);
        return Arrays.stream(network.buses())
                .filter(bus -> wanted.setpoint()[bus] > 0 && !network.isReference(bus))
                .filter(bus -> now.setpoint()[bus] > 0
                        ? beyond.applyAsDouble(bus) > TOLERANCE
                        : release && canMoveToward(bus, output[bus], wanted.setpoint()[bus] - state.voltage(bus)))
                .boxed()
                .sorted(Comparator.comparingDouble(bus -> -beyond.applyAsDouble(bus)))
                .toList();
    }

    private BusSchedule revised(State state, BusSchedule now, BusSchedule wanted, List<Integer> changing) {
        BusSchedule next = new BusSchedule(
                now.active(), now.reactive().clone(), now.setpoint().clone());
        double[] output = state.reactiveGeneration();
        for (int bus : changing) {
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
