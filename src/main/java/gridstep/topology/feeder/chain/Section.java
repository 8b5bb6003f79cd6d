package gridstep.topology.feeder.chain;

import gridstep.flow.ac.Admittance;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Branch;
import gridstep.grid.Corridors.Impedance;
import gridstep.topology.feeder.chain.Draw.Cone;
import gridstep.topology.feeder.chain.Draw.Least;
import java.util.function.IntToDoubleFunction;

/**
 * A corridor, from the end that feeds it to the end that it feeds. With the squared voltage w and the power S at the far end of
 * its impedance z, DistFlow has the squared current l = |S|² / w, and w + 2 z·S + |z|² l and S + z l at the near end.
 *
 * @param rating no less than the apparent power that either end may carry
 */
record Section(double r, double x, End near, End far, double rating) {

    /**
     * An end's tap and shunt.
     *
     * @param gain the squared voltage behind the tap, over the bus's
     * @param leastQ the least that the shunt draws inside the bus's voltage limits
     */
    record End(double gain, double g, double b, double leastQ) {
        static End of(Branch branch, boolean atFrom, IntToDoubleFunction highest) {
            double gain = atFrom ? 1 / (branch.ratio() * branch.ratio()) : 1;
            double b = Admittance.shuntB(branch, atFrom);
            double voltage = highest.applyAsDouble(atFrom ? branch.from() : branch.to());
            return new End(gain, Admittance.shuntG(branch, atFrom), b, b > 0 ? -b * gain * voltage : 0);
        }

        /** The size of the shunt, seen from the bus. */
        double admittance() {
            return gain * Math.hypot(g, b);
        }

        End plus(End other) {
            return new End(gain, g + other.g, b + other.b, leastQ + other.leastQ);
        }
    }

    /** @param highest by bus, its highest squared voltage */
    static Section of(Branch branch, boolean forward, double rating, IntToDoubleFunction highest) {
        Branch.RatingBasis basis = branch.ratingBasis();
        double voltage = Math.sqrt(Math.max(highest.applyAsDouble(branch.from()), highest.applyAsDouble(branch.to())));
        double scale = Math.max(basis.fromFactor(), basis.toFactor()) * (basis.current() ? voltage : 1);
        return new Section(
                branch.resistance(),
                branch.reactance(),
                End.of(branch, forward, highest),
                End.of(branch, !forward, highest),
                (rating + LimitCheck.RESOLUTION) * scale);
    }

    /** The two as one. They must have the same taps. */
    Section parallelTo(Section other) {
        Impedance both = new Impedance(r, x).parallelTo(new Impedance(other.r, other.x));
        return new Section(
                both.resistance(), both.reactance(), near.plus(other.near), far.plus(other.far), rating + other.rating);
    }

    Section reversed() {
        return new Section(r, x, far, near, rating);
    }

    double impedanceSquared() {
        return r * r + x * x;
    }

    /** The squared voltage at the near bus, from that at the far bus and what is drawn there. */
    double nearVoltage(Draw load, double voltage) {
        double w = far.gain * voltage;
        double p = load.pAt(voltage) + far.g * w;
        double q = load.qAt(voltage) - far.b * w;
        return (w + 2 * (r * p + x * q) + impedanceSquared() * (p * p + q * q) / w) / near.gain;
    }

    /** What the near bus gives to feed a load. It replaces l by its tangent plane at one squared voltage of the far bus. */
    Draw feed(Draw load, double voltage) {
        double w = far.gain * voltage;
        double pSlope = load.pSlope() / far.gain + far.g;
        double qSlope = load.qSlope() / far.gain - far.b;
        double pRatio = load.p() / w + pSlope;
        double qRatio = load.q() / w + qSlope;
        double current = 2 * (pRatio * load.p() + qRatio * load.q());
        double currentSlope = 2 * (pRatio * pSlope + qRatio * qSlope) - pRatio * pRatio - qRatio * qRatio;
        double rise = 2 * (r * load.p() + x * load.q()) + impedanceSquared() * current;
        double gain = 1 + 2 * (r * pSlope + x * qSlope) + impedanceSquared() * currentSlope;
        Tangent tangent = new Tangent(
                this, pRatio, qRatio, (pSlope + r * currentSlope) / gain, (qSlope + x * currentSlope) / gain);
        return new Draw(
                load.p() + r * current - tangent.pSlope * rise,
                load.q() + x * current - tangent.qSlope * rise,
                (tangent.pSlope + near.g) * near.gain,
                (tangent.qSlope - near.b) * near.gain,
                tangent.excess(load.excess()),
                feed(load.least()));
    }

    Least feed(Least load) {
        double q = load.q() + far.leastQ;
        double voltage = (far.gain * load.voltage() + 2 * (r * load.p() + x * q)) / near.gain;
        return new Least(load.p(), q + near.leastQ, overloads(load.p(), load.q()) ? Double.POSITIVE_INFINITY : voltage);
    }

    /** Whether it passes its rating if its far bus takes at least this. */
    boolean overloads(double p, double q) {
        return (p > 0 ? p * p : 0) + (q > 0 ? q * q : 0) > rating * rating;
    }

    /** The ratios S / w at the point of contact, and the slopes of the near end's S in its w. */
    private record Tangent(Section section, double pRatio, double qRatio, double pSlope, double qSlope) {

        /** At a given near voltage, the effect of a current above its tangent, and of an excess in the load. */
        Cone excess(Cone load) {
            Cone own = effect(0, 0, 1);
            return load.isEmpty() ? own : own.hull(ofLoad(load.low())).hull(ofLoad(load.high()));
        }

        private Cone ofLoad(double share) {
            return effect(1 - share, share, 2 * (pRatio * (1 - share) + qRatio * share));
        }

        private Cone effect(double p, double q, double current) {
            double rise = 2 * (section.r * p + section.x * q) + section.impedanceSquared() * current;
            return Cone.of(p + section.r * current - pSlope * rise, q + section.x * current - qSlope * rise);
        }
    }
}
