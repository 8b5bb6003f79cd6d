package gridstep.task.request;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.task.Field;
import gridstep.task.Request;
import java.util.Map;
import java.util.TreeMap;

/** The case's limits, as a request scales them. */
public final class RequestLimits {
    private final Scenario scenario;
    private final Grid grid;
    private final Limits.Settings settings;

    RequestLimits(Scenario scenario) {
        this.scenario = scenario;
        grid = scenario.grid();
        settings = settings(scenario.request());
    }

    /** The request's overrides of the case's limits. */
    public static Limits.Settings settings(Request request) {
        return new Limits.Settings(
                request.get(Field.EMERGENCY_FACTOR),
                request.get(Field.EMERGENCY_VOLTAGE_BAND),
                request.get(Field.RATING_SCALE),
                request.find(Field.VOLTAGE_RANGE)
                        .map(ends -> new Limits.Range(ends.get(0), ends.get(1)))
                        .orElse(null));
    }

    Limits normal() {
        return admittingSubstations(Limits.normal(grid, settings));
    }

    Limits emergency() {
        return admittingSubstations(Limits.emergency(grid, settings));
    }

    /** By bus, the setpoints of a feeder's substations that lie outside the normal limits. */
    Map<Integer, Double> substationVoltages() {
        Map<Integer, Double> held = new TreeMap<>();
        if (!scenario.optimisingModel().reconfiguresFeeders()) {
            return held;
        }
        for (int generator : scenario.network().generators()) {
            int bus = grid.generator(generator).bus();
            double setpoint = scenario.dispatch().setpoint(generator);
            if (scenario.network().isReference(bus)) {
                held.put(bus, setpoint > 0 ? setpoint : 1);
            }
        }
        Limits own = Limits.normal(grid, settings);
        held.entrySet()
                .removeIf(at -> at.getValue() >= own.minVoltage(at.getKey()) - LimitCheck.RESOLUTION
                        && at.getValue() <= own.maxVoltage(at.getKey()) + LimitCheck.RESOLUTION);
        return held;
    }

    /** A substation's setpoint is given, and no switching changes it, so the limits of its own bus make room for it. */
    private Limits admittingSubstations(Limits limits) {
        Limits wider = limits;
        for (Map.Entry<Integer, Double> held : substationVoltages().entrySet()) {
            wider = wider.admitting(held.getKey(), held.getValue());
        }
        return wider;
    }
}
