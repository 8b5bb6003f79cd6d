package gridstep.flow.ac;

import gridstep.flow.Gradient;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.ac.NewtonRaphson.Iterate;
import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Bus;
import gridstep.grid.Dispatch;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The AC or LPAC power flow. A cold solve starts from the case's voltages, then flat, then from DC angles, and at last
 * walks over from the base topology. A warm one starts from the base topology's state.
 */
public final class AcFlow implements PowerFlow {
    private static final double SHORTEST_STRIDE = 1.0 / 128;

    private final AcEquations equations;
    private final Network network;
    private final BusSchedule schedule;
    private final Topology base;
    private final NewtonRaphson newton;
    private @Nullable Outcome atBase;

    public AcFlow(AcEquations equations, Dispatch dispatch, Topology base) {
        this(equations, BusSchedule.of(equations.network(), dispatch), base);
    }

    AcFlow(AcEquations equations, BusSchedule schedule, Topology base) {
        this.equations = equations;
        this.schedule = schedule;
        this.base = base;
        network = equations.network();
        newton = new NewtonRaphson(equations, schedule);
    }

    @Override
    public Gradient gradient(State state, Violation violation) {
        return new AcGradients(equations, newton, state).of(violation);
    }

    @Override
    public Gradient generationGradient(State state, int reference) {
        return new AcGradients(equations, newton, state).ofLeaving(reference, 1, 0);
    }

    @Override
    public Gradient reactiveGradient(State state, int bus) {
        return new AcGradients(equations, newton, state).ofLeaving(bus, 0, 1);
    }

    @Override
    public PowerFlow under(Dispatch dispatch) {
        return new AcFlow(equations, dispatch, base);
    }

    @Override
    public Outcome solve(Topology topology) {
        if (!network.isConnected(topology)) {
            return Outcome.NoSolution.CUT_OFF;
        }
        Outcome cold = solveCold(topology);
        return cold instanceof State || topology.equals(base) || !(atBase() instanceof State known)
                ? cold
                : walk(known, topology).map(Outcome.class::cast).orElse(cold);
    }

    @Override
    public Outcome solveWarm(Topology topology) {
        if (!network.isConnected(topology)) {
            return Outcome.NoSolution.CUT_OFF;
        }
        Optional<State> warm = atBase() instanceof State known ? solveFrom(iterate(known), topology) : Optional.empty();
        return warm.isPresent() ? warm.get() : solve(topology);
    }

    Optional<State> solveFrom(Iterate start, Topology topology) {
        return newton.solve(equations.closedShares(topology), start)
                ? Optional.of(equations.state(topology, start.angles(), start.voltages()))
                : Optional.empty();
    }

    /** Fades the differing branches in and out, solving at each stride from the last. A stride that fails is halved. */
    Optional<State> walk(State known, Topology topology) {
        double[] from = equations.closedShares(known.topology());
        double[] to = equations.closedShares(topology);
        double[] shares = new double[to.length];
        Iterate at = iterate(known);
        double stride = 1;
        for (double done = 0; done < 1; ) {
            double next = Math.min(1, done + stride);
            Arrays.setAll(shares, branch -> from[branch] + next * (to[branch] - from[branch]));
            Iterate trial = at.copy();
            if (newton.solve(shares, trial)) {
                at = trial;
                done = next;
            } else {
                stride /= 2;
                if (stride < SHORTEST_STRIDE) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(equations.state(topology, at.angles(), at.voltages()));
    }

    static Iterate iterate(State state) {
        int buses = state.network().grid().buses().size();
        Iterate iterate = new Iterate(new double[buses], new double[buses]);
        Arrays.setAll(iterate.angles(), state::angle);
        Arrays.setAll(iterate.voltages(), state::voltage);
        return iterate;
    }

    private Outcome atBase() {
        if (atBase == null) {
            atBase = solveCold(base);
        }
        return atBase;
    }

    private Outcome solveCold(Topology topology) {
        newton.forget();
        for (Supplier<Iterate> start :
                List.<Supplier<Iterate>>of(this::caseStart, newton::flat, () -> dcStart(topology))) {
            Optional<State> state = solveFrom(start.get(), topology);
            if (state.isPresent()) {
                return state.get();
            }
        }
        return newton.failure();
    }

    private Iterate caseStart() {
        List<Bus> buses = network.grid().buses();
        Iterate start = new Iterate(new double[buses.size()], new double[buses.size()]);
        Arrays.setAll(start.angles(), bus -> Math.toRadians(buses.get(bus).angleDeg()));
        Arrays.setAll(
                start.voltages(),
                bus -> buses.get(bus).voltage() > 0 ? buses.get(bus).voltage() : 1);
        return start;
    }

    private Iterate dcStart(Topology topology) {
        Iterate flat = newton.flat();
        double[] injections = IntStream.range(0, flat.angles().length)
                .mapToDouble(bus -> schedule.active()[bus]
                        - network.grid().bus(bus).shuntMw() / network.grid().baseMva())
                .toArray();
        try {
            return new Iterate(new DcNetwork(network, topology).angles(injections), flat.voltages());
        } catch (InputException noDcModel) {
            // A purely resistive branch has an AC model but no DC one.
            return flat;
        }
    }
}
