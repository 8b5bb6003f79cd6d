package gridstep.referee;

import gridstep.referee.Grid.Branch;
import gridstep.referee.Grid.Impedance;

/** The equations of a branch and of a shunt, in per unit. */
enum Model {
    DC,
    LPAC,
    AC,
    /** AC, with generators held to their reactive limits. */
    LIMITED_AC;

    /** The power that enters a branch at each of its ends. */
    record Ends(double fromP, double fromQ, double toP, double toQ) {
        static final Ends OPEN = new Ends(0, 0, 0, 0);
    }

    double squared(double voltage) {
        return switch (this) {
            case DC -> 1;
            case LPAC -> 2 * voltage - 1;
            case AC, LIMITED_AC -> voltage * voltage;
        };
    }

    Ends ends(Branch branch, double fromV, double toV, double across) {
        Impedance z = branch.impedance();
        double delta = across - Math.toRadians(z.shiftDeg());
        double tap = z.tap() == 0 ? 1 : z.tap();
        if (this == DC) {
            return new Ends(delta / (z.x() * tap), 0, -delta / (z.x() * tap), 0);
        }
        // Vf · Vt · e^(jδ) / tap
        double real = (this == LPAC ? parabola(branch, delta) + fromV + toV - 2 : fromV * toV * Math.cos(delta)) / tap;
        double imaginary = (this == LPAC ? delta : fromV * toV * Math.sin(delta)) / tap;
        double g = z.r() / (z.r() * z.r() + z.x() * z.x());
        double b = -z.x() / (z.r() * z.r() + z.x() * z.x());
        double from = squared(fromV) / (tap * tap);
        double to = squared(toV);
        return new Ends(
                g * (from - real) - b * imaginary,
                -b * (from - real) - g * imaginary - from * z.charging() / 2,
                g * (to - real) + b * imaginary,
                -b * (to - real) + g * imaginary - to * z.charging() / 2);
    }

    /** It meets the cosine at the branch's angle limit. */
    private static double parabola(Branch branch, double delta) {
        double limit = Math.toRadians(branch.angleDeg() < 90 ? branch.angleDeg() : 60);
        return 1 - (1 - Math.cos(limit)) * delta * delta / (limit * limit);
    }
}
