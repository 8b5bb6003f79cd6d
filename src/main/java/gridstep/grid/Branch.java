package gridstep.grid;

/**
 * A line or a transformer, with MATPOWER's conventions. Impedances are per unit, and ratings are MVA.
 *
 * @param from index of the bus on the tap side
 * @param to index of the other bus
 * @param tap as in the case, where 0 marks a line; see {@link #ratio()}
 * @param closed the case's status column
 */
public record Branch(
        int from,
        int to,
        double resistance,
        double reactance,
        double charging,
        double rateA,
        double rateB,
        double rateC,
        double tap,
        double shiftDeg,
        boolean closed,
        double minAngleDeg,
        double maxAngleDeg) {

    public double ratio() {
        return tap == 0 ? 1 : tap;
    }

    /** The phase shift in radians. */
    public double shift() {
        return Math.toRadians(shiftDeg);
    }

    /** The DC model's flow for each radian: 1 / (x · tap). */
    public double dcSusceptance() {
        return 1 / (reactance * ratio());
    }

    /** Its pair of buses as one number, which parallel branches share. */
    long corridor() {
        return (long) Math.min(from, to) << Integer.SIZE | Math.max(from, to);
    }

    public int otherEnd(int bus) {
        return bus == from ? to : from;
    }

    public Branch withClosed(boolean isClosed) {
        return new Branch(
                from,
                to,
                resistance,
                reactance,
                charging,
                rateA,
                rateB,
                rateC,
                tap,
                shiftDeg,
                isClosed,
                minAngleDeg,
                maxAngleDeg);
    }
}
