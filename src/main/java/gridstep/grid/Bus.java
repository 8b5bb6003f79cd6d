package gridstep.grid;

/**
 * A bus, in the case's own units. Voltages are per unit, and a shunt's power is that at 1 per unit.
 *
 * @param number the label that users know it by; code refers to a bus by its index in {@link Grid#buses()}
 * @param name empty if the case gives none
 */
public record Bus(
        int number,
        Type type,
        double loadMw,
        double loadMvar,
        double shuntMw,
        double shuntMvar,
        int area,
        double voltage,
        double angleDeg,
        double baseKv,
        double minVoltage,
        double maxVoltage,
        String name) {

    /** MATPOWER's bus types 1 to 4. */
    public enum Type {
        LOAD,
        GENERATOR,
        REFERENCE,
        ISOLATED
    }

    public Bus withLoad(double mw, double mvar) {
        return new Bus(
                number,
                type,
                mw,
                mvar,
                shuntMw,
                shuntMvar,
                area,
                voltage,
                angleDeg,
                baseKv,
                minVoltage,
                maxVoltage,
                name);
    }
}
