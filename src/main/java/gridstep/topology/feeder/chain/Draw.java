package gridstep.topology.feeder.chain;

/**
 * The power that a radial part of a feeder takes at a bus, per unit. At the squared voltage v it is
 * (p + pSlope · v, q + qSlope · v), plus the losses that this tangent leaves out.
 *
 * @param excess the directions that those losses can have
 * @param least what holds at every voltage inside the limits
 */
record Draw(double p, double q, double pSlope, double qSlope, Cone excess, Least least) {
    static final Draw NONE = new Draw(0, 0, 0, 0, Cone.EMPTY, new Least(0, 0, 0));

    /**
     * Lower bounds from the lossless equations.
     *
     * @param voltage the squared voltage that it needs at the bus; infinite if it is sure to pass a rating
     */
    record Least(double p, double q, double voltage) {
        Least plus(Least other) {
            return new Least(p + other.p, q + other.q, Math.max(voltage, other.voltage));
        }
    }

    /** The positive multiples of (1 − k, k), for k from {@code low} to {@code high}. */
    record Cone(double low, double high) {
        static final Cone EMPTY = new Cone(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

        /** No price is valid on it. */
        static final Cone ANY = new Cone(Double.NaN, Double.NaN);

        static Cone of(double p, double q) {
            return p + q > 0 ? new Cone(q / (p + q), q / (p + q)) : p == 0 && q == 0 ? EMPTY : ANY;
        }

        Cone hull(Cone other) {
            return new Cone(Math.min(low, other.low), Math.max(high, other.high));
        }

        boolean isEmpty() {
            return low > high;
        }

        /** Whether nothing in it has a negative cost at these prices, so that leaving it out gives a lower bound. */
        boolean costsAt(double pPrice, double qPrice) {
            return isEmpty() || (pPrice + (qPrice - pPrice) * low >= 0 && pPrice + (qPrice - pPrice) * high >= 0);
        }
    }

    double pAt(double voltage) {
        return p + pSlope * voltage;
    }

    double qAt(double voltage) {
        return q + qSlope * voltage;
    }

    Draw plus(Draw other) {
        return new Draw(
                p + other.p,
                q + other.q,
                pSlope + other.pSlope,
                qSlope + other.qSlope,
                excess.hull(other.excess),
                least.plus(other.least));
    }
}
