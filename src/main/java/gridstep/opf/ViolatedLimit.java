package gridstep.opf;

import gridstep.flow.Gradient;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import java.util.function.Supplier;

/**
 * A limit that one dispatch violates, on the power flow.
 *
 * @param beyond the quantity less its limit: negative below a lower limit
 * @param gradient of the quantity
 */
public record ViolatedLimit(double beyond, Supplier<Gradient> gradient) {
    public static ViolatedLimit of(Violation violation, State state, PowerFlow flow) {
        return new ViolatedLimit(violation.value() - violation.limit(), () -> flow.gradient(state, violation));
    }

    public static ViolatedLimit of(GenerationCheck.Excess excess, State state, PowerFlow flow) {
        return new ViolatedLimit(excess.value() - excess.limit(), () -> outputGradient(excess, state, flow));
    }

    /** What a DC link or a dispatchable load puts in at the bus itself relieves its generators one for one. */
    private static Gradient outputGradient(GenerationCheck.Excess excess, State state, PowerFlow flow) {
        int bus = excess.bus();
        Gradient gradient = excess.reactive() ? flow.reactiveGradient(state, bus) : flow.generationGradient(state, bus);
        (excess.reactive() ? gradient.byReactive() : gradient.byActive())[bus] = -1;
        return gradient;
    }

    /** |θf − θt − shift| ≤ widest, across an open breaker. */
    public static ViolatedLimit ofClosing(int branch, double widest, State state, PowerFlow flow) {
        double angle = state.signedAngleAcrossBreaker(branch);
        return of(new Violation(Violation.Kind.ANGLE, branch, angle, Math.copySign(widest, angle)), state, flow);
    }

    public double overshoot() {
        return Math.abs(beyond);
    }

    /**
     * overshoot + margin ± ∇ᵀ(u − at). In DC it is exact. Otherwise it is a tangent to the power flow itself, where a
     * relaxed copy of the network would hide the violation in fictitious losses.
     *
     * @param at the controls' values that violate the limit
     * @param margin aims this far inside the limit, so that a few tangents suffice
     */
    public LinearisedLimit linearised(Controls controls, double[] at, double margin) {
        double[] slopes = controls.slopes(gradient.get());
        double constant = overshoot() + margin;
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = Math.abs(slopes[i]) < LinearisedLimit.LEAST_SLOPE ? 0 : Math.signum(beyond) * slopes[i];
            constant -= slopes[i] * at[i];
        }
        return new LinearisedLimit(constant, slopes);
    }
}
