package gridstep.transition;

import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What is found inside a straight move of the generators. DC flows are linear along it, so its ends tell all; other
 * models are solved at points on the way.
 *
 * @param violations each normal limit that is broken, at its worst
 * @param solved whether every point has a power flow solution
 */
public record Ramp(List<Violation> violations, boolean solved) {
    /** The shares of the way at which a ramp is solved. */
    public static final List<Double> POINTS = List.of(0.25, 0.5, 0.75);

    public static Ramp check(Transition transition, Topology topology, Dispatch from, Dispatch to) {
        Map<Violation.Subject, Violation> worst = new LinkedHashMap<>();
        boolean solved = true;
        for (double share :
                transition.problem().model().hasVoltages() && !from.equals(to) ? POINTS : List.<Double>of()) {
            if (transition.flow().under(from.toward(to, share)).solve(topology) instanceof State state) {
                transition
                        .problem()
                        .normal()
                        .violations(state)
                        .forEach(violation -> worst.merge(violation.subject(), violation, Violation::worse));
            } else {
                solved = false;
            }
        }
        return new Ramp(List.copyOf(worst.values()), solved);
    }
}
