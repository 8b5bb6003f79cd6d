package gridstep.flow;

import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The AC power flow with generators held to their reactive limits. A generator bus that runs out gives up its voltage,
 * and takes it back if that voltage passes the setpoint. Reference buses have no limit.
 */
public final class LimitedAcFlow {
    private static final int MOST_ROUNDS = 40;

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

    private Outcome limited(State unlimited, BusSchedule wanted) {
        State state = unlimited;
        BusSchedule schedule = wanted;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            BusSchedule next = revised(state, schedule, wanted, round < ROUNDS_WITH_RELEASE);
            if (next == null) {
                return state;
            }
            Optional<State> solved =
                    new AcFlow(equations, next, state.topology()).solveFrom(AcFlow.iterate(state), state.topology());
            if (solved.isEmpty()) {
                break;
            }
            state = solved.get();
            schedule = next;
        }
        return new Outcome.NoSolution("the voltages collapse once the generators are held to their reactive limits");
    }

    /** The schedule with each bus's limit taken up or released as the state asks, or null if none does. */
    private @Nullable BusSchedule revised(State state, BusSchedule now, BusSchedule wanted, boolean release) {
        BusSchedule next = new BusSchedule(
                now.active(), now.reactive().clone(), now.setpoint().clone());
        double[] output = state.reactiveGeneration();
        boolean changed = false;
        for (int bus : network.buses()) {
            double setpoint = wanted.setpoint()[bus];
            if (setpoint == 0 || network.isReference(bus)) {
                continue;
            }
            if (now.setpoint()[bus] > 0 && Math.abs(range.clamp(bus, output[bus]) - output[bus]) > TOLERANCE) {
                next.setpoint()[bus] = 0;
                next.reactive()[bus] = wanted.reactive()[bus] + range.clamp(bus, output[bus]);
                changed = true;
            } else if (now.setpoint()[bus] == 0
                    && release
                    && canMoveToward(bus, output[bus], setpoint - state.voltage(bus))) {
                next.setpoint()[bus] = setpoint;
                changed = true;
            }
        }
        return changed ? next : null;
    }

    /** Whether the bus has reactive power left in the direction that would move its voltage by {@code gap}. */
    private boolean canMoveToward(int bus, double output, double gap) {
        return Math.abs(gap) > TOLERANCE && Math.abs(range.clamp(bus, output + Math.signum(gap)) - output) > TOLERANCE;
    }
}
