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

    /** The quantity that is out of its limits: equal for two violations of one element in different states. */
    public Subject subject() {
        return new Subject(kind, element);
    }

    public record Subject(Kind kind, int element) {}

    /** The limit that is passed: equal for two violations of one element on one side. */
    public Side side() {
        return new Side(subject(), value > limit);
    }

    public record Side(Subject subject, boolean above) {}

    public Violation worse(Violation other) {
        return other.overshoot() > overshoot() ? other : this;
    }

    /** The overshoot on one scale for all kinds, on which 20% of a rating or an angle limit equals 0.05 per unit of voltage. */
    public double relativeOvershoot() {
        return kind == Kind.VOLTAGE ? 4 * overshoot() : overshoot() / Math.max(Math.abs(limit), 1e-9);
    }

    public double overshoot() {
        return Math.abs(value - limit);
    }
}
