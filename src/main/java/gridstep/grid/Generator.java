package gridstep.grid;

/**
 * A generator, in the case's own units. Its limits may be infinite.
 *
 * @param bus index of its bus
 * @param rampMwPerMinute 0 if the case gives no ramp rate
 * @param regulatedBus index of the bus that it holds at {@code voltageSetpoint} while its own bus is a generator bus;
 *     usually {@code bus}. Generators on one bus regulate the same bus. Several buses may regulate one, with one setpoint.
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
        Cost cost,
        Kind kind,
        int regulatedBus,
        Label label) {

    /** In the order in which they are asked to take up a reference bus's imbalance. */
    public enum Kind {
        UNIT,
        /** One end of a {@link DcLine}. */
        CONVERTER,
        DISPATCHABLE_LOAD
    }

    /** One that holds the voltage of its own bus, and has no identifier. */
    public Generator(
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
            Cost cost,
            Kind kind) {
        this(
                bus,
                outputMw,
                outputMvar,
                minMw,
                maxMw,
                minMvar,
                maxMvar,
                voltageSetpoint,
                online,
                rampMwPerMinute,
                cost,
                kind,
                bus,
                Label.NONE);
    }

    /** A row of the case's generator table. With Pmin &lt; 0 = Pmax it is a dispatchable load. */
    public Generator(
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
        this(
                bus,
                outputMw,
                outputMvar,
                minMw,
                maxMw,
                minMvar,
                maxMvar,
                voltageSetpoint,
                online,
                rampMwPerMinute,
                cost,
                minMw < 0 && maxMw == 0 ? Kind.DISPATCHABLE_LOAD : Kind.UNIT);
    }

    public boolean isDispatchableLoad() {
        return kind == Kind.DISPATCHABLE_LOAD;
    }

    public boolean isConverter() {
        return kind == Kind.CONVERTER;
    }

    /**
     * A dispatchable load's fixed Q / P: its reactive limit over Pmin, as in MATPOWER. Where the limits lie on both sides
     * of 0, which MATPOWER refuses, it is Qg / Pg.
     */
    public double mvarPerMw() {
        double limit = -minMvar > maxMvar ? minMvar : maxMvar;
        if (minMvar * maxMvar >= 0 && Double.isFinite(limit) && Double.isFinite(minMw)) {
            return limit / minMw + 0.0;
        }
        return outputMw == 0 ? 0 : outputMvar / outputMw;
    }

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
                cost,
                kind,
                regulatedBus,
                label);
    }

    public Generator withOutput(double mw, double mvar, double setpoint) {
        return new Generator(
                bus,
                mw,
                mvar,
                minMw,
                maxMw,
                minMvar,
                maxMvar,
                setpoint,
                online,
                rampMwPerMinute,
                cost,
                kind,
                regulatedBus,
                label);
    }

    public Generator withCost(Cost other) {
        return new Generator(
                bus,
                outputMw,
                outputMvar,
                minMw,
                maxMw,
                minMvar,
                maxMvar,
                voltageSetpoint,
                online,
                rampMwPerMinute,
                other,
                kind,
                regulatedBus,
                label);
    }

    /** The same unit, holding a bus at a setpoint. */
    public Generator regulating(int other, double setpoint) {
        return new Generator(
                bus,
                outputMw,
                outputMvar,
                minMw,
                maxMw,
                minMvar,
                maxMvar,
                setpoint,
                online,
                rampMwPerMinute,
                cost,
                kind,
                other,
                label);
    }

    public boolean regulatesRemotely() {
        return regulatedBus != bus;
    }

    /** The same unit on another bus. If it held the voltage of its own bus, it holds that of the new one. */
    public Generator withBus(int other) {
        return new Generator(
                other,
                outputMw,
                outputMvar,
                minMw,
                maxMw,
                minMvar,
                maxMvar,
                voltageSetpoint,
                online,
                rampMwPerMinute,
                cost,
                kind,
                regulatesRemotely() ? regulatedBus : other,
                label);
    }
}
