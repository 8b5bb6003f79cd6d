package gridstep.grid;

/**
 * A bus, in the case's own units. Voltages are per unit, and a shunt's power is that at 1 per unit.
 *
 * @param number the label that users know it by; code refers to a bus by its index in {@link Grid#buses()}
 * @param name empty if the case gives none
 * @param id the identifier in an imported case, else empty
 * @param substation {@link Label#NONE} if the case gives none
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
        String name,
        String id,
        Label substation) {

    /** MATPOWER's bus types 1 to 4. */
    public enum Type {
        LOAD,
        GENERATOR,
        REFERENCE,
        ISOLATED
    }

    /** A row of a MATPOWER case, which has no identifiers. */
    public Bus(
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
        this(
                number,
                type,
                loadMw,
                loadMvar,
                shuntMw,
                shuntMvar,
                area,
                voltage,
                angleDeg,
                baseKv,
                minVoltage,
                maxVoltage,
                name,
                "",
                Label.NONE);
    }

    public Label label() {
        return new Label(id, name);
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
                name,
                id,
                substation);
    }

    public Bus withShunt(double mw, double mvar) {
        return new Bus(
                number,
                type,
                loadMw,
                loadMvar,
                mw,
                mvar,
                area,
                voltage,
                angleDeg,
                baseKv,
                minVoltage,
                maxVoltage,
                name,
                id,
                substation);
    }

    public Bus withType(Type other) {
        return new Bus(
                number,
                other,
                loadMw,
                loadMvar,
                shuntMw,
                shuntMvar,
                area,
                voltage,
                angleDeg,
                baseKv,
                minVoltage,
                maxVoltage,
                name,
                id,
                substation);
    }

    /** A bus like this one, in the same substation, that users know by another number and label. */
    public Bus renamed(int otherNumber, Label label) {
        return new Bus(
                otherNumber,
                type,
                loadMw,
                loadMvar,
                shuntMw,
                shuntMvar,
                area,
                voltage,
                angleDeg,
                baseKv,
                minVoltage,
                maxVoltage,
                label.name(),
                label.id(),
                substation);
    }

    public Bus withVoltage(double magnitude, double degrees) {
        return new Bus(
                number,
                type,
                loadMw,
                loadMvar,
                shuntMw,
                shuntMvar,
                area,
                magnitude,
                degrees,
                baseKv,
                minVoltage,
                maxVoltage,
                name,
                id,
                substation);
    }

    /** This bus with a multiple of a demand added to its load and its shunt. */
    public Bus plus(Switchgear.Demand demand, double times) {
        return withLoad(loadMw + times * demand.loadMw(), loadMvar + times * demand.loadMvar())
                .withShunt(shuntMw + times * demand.shuntMw(), shuntMvar + times * demand.shuntMvar());
    }
}
