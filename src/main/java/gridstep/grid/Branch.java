package gridstep.grid;

/**
 * A line, a transformer or an ideal switch, with MATPOWER's conventions. Impedances are per unit, and ratings are MVA.
 *
 * @param from index of the bus on the tap side
 * @param to index of the other bus
 * @param tap as in the case, where 0 marks a line; see {@link #ratio()}
 * @param closed the case's status column
 * @param shunts admittance at its ends, in addition to {@code charging}
 * @param ratingBasis what the ratings limit at each end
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
        double maxAngleDeg,
        EndShunts shunts,
        RatingBasis ratingBasis,
        Label label) {

    /** A reactance that stands in for none where a model has no ideal element. It changes no flow that is shown. */
    public static final double NEGLIGIBLE_REACTANCE = 1e-6;

    /**
     * The shunt admittances g + jb of the pi model, per unit. Each lies where half the charging does, so the one at the
     * from end is behind the tap: Yff = (ys + fromG + j(fromB + charging / 2)) / tap², and Ytt = ys + toG + j(toB +
     * charging / 2). They go out of service with the branch, and the DC model ignores them.
     */
    public record EndShunts(double fromG, double fromB, double toG, double toB) {
        public static final EndShunts NONE = new EndShunts(0, 0, 0, 0);
    }

    /**
     * How a rating applies to the two ends. An end is within a rating if |S| ≤ rating · factor · (current ? V : 1),
     * where V is the per-unit voltage of that end's bus. The DC model has V = 1 and one flow, so it needs none of this.
     *
     * @param current whether the limits are currents, so that the ratings are their MVA at nominal voltage
     * @param fromFactor the from end's limit over the rating; finite and at least 1, as is {@code toFactor}, and one of
     *     the two is 1
     */
    public record RatingBasis(boolean current, double fromFactor, double toFactor) {
        public static final RatingBasis APPARENT_POWER = new RatingBasis(false, 1, 1);
    }

    /** A row of a MATPOWER case. */
    public Branch(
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
        this(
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
                closed,
                minAngleDeg,
                maxAngleDeg,
                EndShunts.NONE,
                RatingBasis.APPARENT_POWER,
                Label.NONE);
    }

    /** An ideal switch with no rating and no angle limits. */
    public static Branch idealSwitch(int from, int to, boolean closed, Label label) {
        return new Branch(
                from, to, 0, 0, 0, 0, 0, 0, 0, 0, closed, 0, 0, EndShunts.NONE, RatingBasis.APPARENT_POWER, label);
    }

    /** Whether it has no impedance, so that when closed it joins its buses exactly. */
    public boolean isSwitch() {
        return resistance == 0 && reactance == 0;
    }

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
                maxAngleDeg,
                shunts,
                ratingBasis,
                label);
    }

    public Branch withReactance(double other) {
        return new Branch(
                from,
                to,
                resistance,
                other,
                charging,
                rateA,
                rateB,
                rateC,
                tap,
                shiftDeg,
                closed,
                minAngleDeg,
                maxAngleDeg,
                shunts,
                ratingBasis,
                label);
    }

    /** The same branch between other buses, given by index. */
    public Branch withEnds(int fromBus, int toBus) {
        return new Branch(
                fromBus,
                toBus,
                resistance,
                reactance,
                charging,
                rateA,
                rateB,
                rateC,
                tap,
                shiftDeg,
                closed,
                minAngleDeg,
                maxAngleDeg,
                shunts,
                ratingBasis,
                label);
    }
}
