package gridstep.opf.ac;

import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import java.util.List;

/** Moves the limits of a program's copy of the network inward, where the real power flow of its answer breaks them. */
public final class Tightening {
    /** A limit moves by this many times its overshoot. */
    private static final double FACTOR = 2;

    private Tightening() {}

    public static Limits of(Network network, Limits limits, List<Violation> violations) {
        return new LimitCheck(network, limits).moved(network, violations, broken -> tightened(limits, broken));
    }

    private static double tightened(Limits limits, Violation broken) {
        boolean above = broken.value() > broken.limit();
        int element = broken.element();
        double limit =
                switch (broken.kind()) {
                    case LOADING -> limits.rating(element);
                    case ANGLE -> above ? limits.maxAngle(element) : limits.minAngle(element);
                    case VOLTAGE -> above ? limits.maxVoltage(element) : limits.minVoltage(element);
                };
        return limit + (above ? -1 : 1) * (FACTOR * broken.overshoot() + 10 * LimitCheck.RESOLUTION);
    }
}
