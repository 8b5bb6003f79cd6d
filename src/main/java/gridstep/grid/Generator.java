package gridstep.grid;

/**
 * A generator, in the case's own units. Its limits may be infinite.
 *
 * @param bus index of its bus
 * @param rampMwPerMinute 0 if the case gives no ramp rate
 */
public record Generator(
        int bus,
        double outputMw,
        double outputMvar,
        double minMw,
        double maxMw,
        double minMvar,
        double maxMvar,
        double voltageSetpoint,
        boolean online,
        double rampMwPerMinute,
        Cost cost) {

    public Generator withMaxMw(double mw) {
        return new Generator(
                bus, outputMw, outputMvar, minMw, mw, minMvar, maxMvar, voltageSetpoint, online, rampMwPerMinute, cost);
    }

    public Generator withOutput(double mw, double mvar, double setpoint) {
        return new Generator(bus, mw, mvar, minMw, maxMw, minMvar, maxMvar, setpoint, online, rampMwPerMinute, cost);
    }
}
