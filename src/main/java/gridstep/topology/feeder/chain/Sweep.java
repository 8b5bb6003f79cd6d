package gridstep.topology.feeder.chain;

/**
 * DistFlow along a path, from the power and the squared voltage at its head to those at its tail, with their derivatives. One
 * instance serves every path, on one thread.
 */
final class Sweep {
    static final int P = 0;
    static final int Q = 1;
    static final int V = 2;

    /** The tail's P, Q and squared voltage. */
    final double[] tail = new double[3];

    /** Their derivatives by each of the head's. */
    final double[][] by = new double[3][3];

    /** Σ r / w and Σ x / w, and the same weighted by S / w, for the curvature of the losses. */
    double resistance;

    double reactance;
    final double[] moment = new double[2];

    /** By section, S / w at the far end of its impedance. */
    private final double[] pRatios;

    private final double[] qRatios;

    Sweep(int longest) {
        pRatios = new double[longest];
        qRatios = new double[longest];
    }

    /** Returns false if a voltage on the way is not positive. */
    boolean run(Path path, double headP, double headQ, double headVoltage) {
        for (int input = P; input <= V; input++) {
            for (int output = P; output <= V; output++) {
                by[input][output] = input == output ? 1 : 0;
            }
        }
        tail[P] = headP;
        tail[Q] = headQ;
        tail[V] = headVoltage;
        resistance = 0;
        reactance = 0;
        moment[P] = 0;
        moment[Q] = 0;
        boolean positive = true;
        for (int place = path.length() - 1; place >= 0; place--) {
            positive &= tail[V] > 0;
            Section section = path.section(place);
            Draw load = path.load(place);
            tail[P] += load.p();
            tail[Q] += load.q();
            double inverse = 1 / (section.far().gain() * tail[V]);
            double pRatio = (tail[P] + load.pSlope() * tail[V]) * inverse
                    + section.far().g();
            double qRatio = (tail[Q] + load.qSlope() * tail[V]) * inverse
                    - section.far().b();
            pRatios[place] = pRatio;
            qRatios[place] = qRatio;
            resistance += section.r() * inverse;
            reactance += section.x() * inverse;
            moment[P] += section.r() * inverse * pRatio;
            moment[Q] += section.r() * inverse * qRatio;
            // The current is homogeneous of degree 1, so the point and its derivatives follow one linear map.
            advance(tail, section, load, pRatio, qRatio);
            advance(by[P], section, load, pRatio, qRatio);
            advance(by[Q], section, load, pRatio, qRatio);
            advance(by[V], section, load, pRatio, qRatio);
        }
        return positive;
    }

    /**
     * Whether the last run's tangent is a lower bound on the tail's values at these prices. By the adjoint equations, that is so
     * if no section's current, and no load's excess, has a negative price.
     */
    boolean isBelow(Path path, double tailP, double tailQ, double tailVoltage) {
        double p = tailP;
        double q = tailQ;
        double v = tailVoltage;
        for (int place = 0; place < path.length(); place++) {
            Section section = path.section(place);
            Section.End near = section.near();
            Section.End far = section.far();
            Draw load = path.load(place);
            double w = v / near.gain() + p * near.g() - q * near.b();
            double current = p * section.r() + q * section.x() + w * section.impedanceSquared();
            p += 2 * (w * section.r() + current * pRatios[place]);
            q += 2 * (w * section.x() + current * qRatios[place]);
            if (!(current >= 0 && load.excess().costsAt(p, q))) {
                return false;
            }
            w += p * far.g()
                    - q * far.b()
                    - current * (pRatios[place] * pRatios[place] + qRatios[place] * qRatios[place]);
            v = w * far.gain() + p * load.pSlope() + q * load.qSlope();
        }
        return true;
    }

    private static void advance(double[] state, Section section, Draw load, double pRatio, double qRatio) {
        double far = section.far().gain() * state[V];
        double p = state[P] + load.pSlope() * state[V] + section.far().g() * far;
        double q = state[Q] + load.qSlope() * state[V] - section.far().b() * far;
        double current = 2 * (pRatio * p + qRatio * q) - (pRatio * pRatio + qRatio * qRatio) * far;
        double near = far + 2 * (section.r() * p + section.x() * q) + section.impedanceSquared() * current;
        state[P] = p + section.r() * current + section.near().g() * near;
        state[Q] = q + section.x() * current - section.near().b() * near;
        state[V] = near / section.near().gain();
    }
}
