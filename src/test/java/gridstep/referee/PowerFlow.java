package gridstep.referee;

import static gridstep.referee.Grid.BASE_MVA;

import gridstep.referee.Grid.Range;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The states of a grid under one dispatch. Each topology is solved once, from a flat start. */
final class PowerFlow {
    private static final double LOWEST_VOLTAGE = 0.3;
    private static final double SWITCHING_MARGIN = 1e-8;

    private final Grid grid;
    private final Model model;
    private final double[] givenP;
    private final double[] givenQ;
    private final double[] setpoints;
    private final Map<Integer, Optional<State>> solved = new HashMap<>();

    /** What decides a bus's reactive power. */
    private enum Control {
        GIVEN,
        SETPOINT,
        UPPER_LIMIT,
        LOWER_LIMIT
    }

    PowerFlow(Grid grid, Model model, Dispatch dispatch) {
        this.grid = grid;
        this.model = model;
        givenP = new double[grid.buses().size()];
        givenQ = new double[givenP.length];
        setpoints = new double[givenP.length];
        grid.online().forEach(unit -> {
            int bus = grid.generators().get(unit).bus();
            givenP[bus] += dispatch.mw().get(unit) / BASE_MVA;
            givenQ[bus] += dispatch.mvar().get(unit) / BASE_MVA;
            setpoints[bus] = dispatch.setpoints().get(unit);
        });
    }

    Optional<State> solve(int open) {
        return solved.computeIfAbsent(open, this::settle);
    }

    private Optional<State> settle(int open) {
        Control[] controls = grid.busIndices()
                .mapToObj(bus -> grid.holdsVoltage(bus) ? Control.SETPOINT : Control.GIVEN)
                .toArray(Control[]::new);
        for (int round = 0; round < 30; round++) {
            Optional<State> state = solve(open, controls);
            if (state.isEmpty() || model != Model.LIMITED_AC || !switchOne(state.get(), controls)) {
                return state;
            }
        }
        return Optional.empty();
    }

    /** One bus at a time, because buses that switch together can undo each other for ever. */
    private boolean switchOne(State state, Control[] controls) {
        for (int bus = 0; bus < controls.length; bus++) {
            Control next =
                    grid.isReference(bus) || !state.supplies(bus) ? controls[bus] : next(state, bus, controls[bus]);
            if (next != controls[bus]) {
                controls[bus] = next;
                return true;
            }
        }
        return false;
    }

    private Control next(State state, int bus, Control control) {
        double aboveSetpoint = state.voltages[bus] - setpoints[bus];
        Range reactive = grid.reactive(bus);
        double mvar = BASE_MVA * state.neededQ[bus];
        Control passed = mvar > reactive.max() ? Control.UPPER_LIMIT : Control.LOWER_LIMIT;
        return switch (control) {
            case GIVEN -> control;
            case SETPOINT -> reactive.holds(mvar, BASE_MVA * SWITCHING_MARGIN) ? control : passed;
            case UPPER_LIMIT -> aboveSetpoint > SWITCHING_MARGIN ? Control.SETPOINT : control;
            case LOWER_LIMIT -> aboveSetpoint < -SWITCHING_MARGIN ? Control.SETPOINT : control;
        };
    }

    private Optional<State> solve(int open, Control[] controls) {
        Islands islands = new Islands(grid, open);
        int[] supplied = grid.busIndices().filter(islands::supplies).toArray();
        Unknowns unknowns = new Unknowns(
                open,
                Arrays.stream(supplied).filter(bus -> !grid.isReference(bus)).toArray(),
                Arrays.stream(supplied)
                        .filter(bus -> model != Model.DC && controls[bus] != Control.SETPOINT)
                        .toArray());
        for (int bus : supplied) {
            unknowns.angles[bus] = Math.toRadians(grid.buses().get(bus).angleDeg());
            unknowns.voltages[bus] = controls[bus] == Control.SETPOINT && model != Model.DC ? setpoints[bus] : 1;
        }
        double[] wantedQ = grid.busIndices()
                .mapToDouble(bus -> reactivePower(bus, controls[bus]))
                .toArray();
        return Newton.root(change -> unknowns.mismatch(change, wantedQ), new double[unknowns.size()])
                .map(unknowns::state)
                .filter(state -> Arrays.stream(state.voltages).noneMatch(voltage -> voltage < LOWEST_VOLTAGE));
    }

    private double reactivePower(int bus, Control control) {
        return switch (control) {
            case GIVEN, SETPOINT -> givenQ[bus];
            case UPPER_LIMIT -> grid.reactive(bus).max() / BASE_MVA;
            case LOWER_LIMIT -> grid.reactive(bus).min() / BASE_MVA;
        };
    }

    /** The changes from a flat start: first of the free angles, then of the free voltages. */
    private final class Unknowns {
        final int open;
        final int[] freeAngles;
        final int[] freeVoltages;
        final double[] angles = new double[givenP.length];
        final double[] voltages = new double[givenP.length];

        Unknowns(int open, int[] freeAngles, int[] freeVoltages) {
            this.open = open;
            this.freeAngles = freeAngles;
            this.freeVoltages = freeVoltages;
            Arrays.fill(voltages, Double.NaN);
        }

        int size() {
            return freeAngles.length + freeVoltages.length;
        }

        State state(double[] change) {
            double[] theta = angles.clone();
            double[] magnitude = voltages.clone();
            int next = 0;
            for (int bus : freeAngles) {
                theta[bus] += change[next++];
            }
            for (int bus : freeVoltages) {
                magnitude[bus] += change[next++];
            }
            return new State(grid, model, open, theta, magnitude);
        }

        double[] mismatch(double[] change, double[] wantedQ) {
            State state = state(change);
            double[] mismatch = new double[size()];
            int next = 0;
            for (int bus : freeAngles) {
                mismatch[next++] = state.neededP[bus] - givenP[bus];
            }
            for (int bus : freeVoltages) {
                mismatch[next++] = state.neededQ[bus] - wantedQ[bus];
            }
            return mismatch;
        }
    }
}
