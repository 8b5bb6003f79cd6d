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

    /** This unit with only so much available. Its output is capped, and below its minimum it is off. */
    public Generator limitedTo(double mw) {
        boolean runs = mw >= minMw;
        return new Generator(
                bus,
                runs ? Math.min(outputMw, mw) : 0,
                runs ? outputMvar : 0,
                minMw,
                mw,
                minMvar,
                maxMvar,
                voltageSetpoint,
                online && runs,
                rampMwPerMinute,
                cost);
    }

    public Generator withOutput(double mw, double mvar, double setpoint) {
        return new Generator(bus, mw, mvar, minMw, maxMw, minMvar, maxMvar, setpoint, online, rampMwPerMinute, cost);
    }
}
