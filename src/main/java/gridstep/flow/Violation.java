package gridstep.flow;

/**
 * One limit that a state breaks, per unit or in radians.
 *
 * @param element the index of the bus for a voltage, else of the branch
 */
public record Violation(Kind kind, int element, double value, double limit) {

    public enum Kind {
        LOADING,
        ANGLE,
        VOLTAGE
    }

    public double overshoot() {
        return Math.abs(value - limit);
    }
}
