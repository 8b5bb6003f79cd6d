package gridstep.flow.ac;

import gridstep.flow.Gradient;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.ac.NewtonRaphson.Iterate;
import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The AC or LPAC power flow. A cold solve starts from the case's voltages, then flat, then from DC angles, and at last
 * uses continuation from the base topology. A warm one starts from the base topology's state.
 */
public sealed class AcFlow implements PowerFlow permits LimitedAcFlow {
    private static final double SHORTEST_STEP = 1.0 / 128;

    final AcEquations equations;
    final Network network;
    final BusSchedule scheduled;
    final Topology base;
    private @Nullable NewtonRaphson latest;
    private @Nullable Outcome atBase;

    public AcFlow(AcEquations equations, Dispatch dispatch, Topology base) {
        this(equations, BusSchedule.of(equations.network(), dispatch), base);
    }

    AcFlow(AcEquations equations, BusSchedule scheduled, Topology base) {
        this.equations = equations;
        this.scheduled = scheduled;
        this.base = base;
        network = equations.network();
    }

    @Override
    public Gradient gradient(State state, Violation violation) {
        return new AcGradients(newton(state.topology()), state).of(violation);
    }

    @Override
    public Gradient generationGradient(State state, int reference) {
        return new AcGradients(newton(state.topology()), state).ofLeaving(reference, 1, 0);
    }

    @Override
    public Gradient reactiveGradient(State state, int bus) {
        return new AcGradients(newton(state.topology()), state).ofLeaving(bus, 0, 1);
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
        if (newton(topology).equations.nodes().shortsReferences()) {
            return Outcome.NoSolution.SHORTED;
        }
        Outcome cold = solveCold(topology);
        return cold instanceof State || topology.equals(base) || !(atBase() instanceof State known)
                ? cold
                : solveByContinuation(known, topology).map(Outcome.class::cast).orElse(cold);
    }

    @Override
    public Outcome solveWarm(Topology topology) {
        if (!network.isConnected(topology)) {
            return Outcome.NoSolution.CUT_OFF;
        }
        Optional<State> warm =
                atBase() instanceof State known ? solveFrom(Iterate.of(known), topology) : Optional.empty();
        return warm.isPresent() ? warm.get() : solve(topology);
    }

    Optional<State> solveFrom(Iterate start, Topology topology) {
        NewtonRaphson newton = newton(topology);
        return !newton.equations.nodes().shortsReferences() && newton.solve(newton.equations.statuses(topology), start)
                ? Optional.of(newton.state(topology, start))
                : Optional.empty();
    }

    /**
     * Continuation in λ from 0 to 1, with statuses z₀ + λ (z₁ − z₀). Each step starts from the last, and is halved if
     * it fails. Ideal switches operate in the first step.
     */
    Optional<State> solveByContinuation(State known, Topology topology) {
        NewtonRaphson newton = newton(topology);
        double[] from = newton.equations.statuses(known.topology());
        double[] to = newton.equations.statuses(topology);
        double[] statuses = new double[to.length];
        Iterate at = Iterate.of(known);
        double step = 1;
        for (double done = 0; done < 1; ) {
            double next = Math.min(1, done + step);
            Arrays.setAll(statuses, branch -> from[branch] + next * (to[branch] - from[branch]));
            Iterate trial = at.copy();
            if (newton.solve(statuses, trial)) {
                at = trial;
                done = next;
            } else {
                step /= 2;
                if (step < SHORTEST_STEP) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(newton.state(topology, at));
    }

    final NewtonRaphson newton(Topology topology) {
        if (latest == null || !latest.equations.serves(topology)) {
            latest = new NewtonRaphson(equations.at(topology), scheduled);
        }
        return latest;
    }

    private Outcome atBase() {
        if (atBase == null) {
            atBase = solveCold(base);
        }
        return atBase;
    }

    private Outcome solveCold(Topology topology) {
        NewtonRaphson newton = newton(topology);
        newton.resetFailure();
        for (Supplier<Iterate> start :
                List.<Supplier<Iterate>>of(() -> caseStart(topology), newton::flat, () -> dcStart(topology))) {
            Optional<State> state = solveFrom(start.get(), topology);
            if (state.isPresent()) {
                return state.get();
            }
        }
        return newton.failure();
    }

    private Iterate caseStart(Topology topology) {
        double[] angles = network.grid().buses().stream()
                .mapToDouble(bus -> Math.toRadians(bus.angleDeg()))
                .toArray();
        double[] voltages = network.grid().buses().stream()
                .mapToDouble(bus -> bus.voltage() > 0 ? bus.voltage() : 1)
                .toArray();
        NodalEquations nodal = newton(topology).equations;
        return new Iterate(nodal.followsVectorGroups(topology, angles) ? angles : nodal.noLoadAngles(), voltages);
    }

    private Iterate dcStart(Topology topology) {
        Iterate flat = newton(topology).flat();
        Grid grid = network.grid();
        double[] injections = scheduled.active().clone();
        Arrays.setAll(injections, bus -> injections[bus] - grid.bus(bus).shuntMw() / grid.baseMva());
        try {
            return new Iterate(new DcNetwork(network, topology).angles(injections), flat.voltages());
        } catch (InputException noDcModel) {
            // A purely resistive branch has an AC model but no DC one.
            return flat;
        }
    }
}
