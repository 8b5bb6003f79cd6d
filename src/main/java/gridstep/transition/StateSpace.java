package gridstep.transition;

import gridstep.flow.State;
import java.util.Arrays;

/**
 * The state vector x, in which boundedness and volatility are measured: each branch's from-end P and each bus's angle,
 * and outside DC each from-end Q and each voltage. Reference buses hold their angle, so no angle needs shifting.
 */
public final class StateSpace {
    private final int branches;
    private final int buses;
    private final double[] weights;
    private final double[] low;
    private final double[] high;

    StateSpace(State start, State end, Weights weighting) {
        branches = start.network().grid().branches().size();
        buses = start.network().grid().buses().size();
        int half = branches + buses;
        weights = new double[start.hasVoltages() ? 2 * half : half];
        Arrays.fill(weights, 0, branches, weighting.activePower());
        Arrays.fill(weights, branches, half, weighting.angle());
        if (start.hasVoltages()) {
            Arrays.fill(weights, half, half + branches, weighting.reactivePower());
            Arrays.fill(weights, half + branches, 2 * half, weighting.voltage());
        }
        double[] first = vector(start);
        double[] last = vector(end);
        low = new double[first.length];
        high = new double[first.length];
        Arrays.setAll(low, i -> Math.min(first[i], last[i]));
        Arrays.setAll(high, i -> Math.max(first[i], last[i]));
    }

    public int dimension() {
        return weights.length;
    }

    public double[] vector(State state) {
        double[] x = new double[weights.length];
        for (int branch = 0; branch < branches; branch++) {
            x[branch] = state.activeFrom(branch);
        }
        for (int bus = 0; bus < buses; bus++) {
            x[branches + bus] = state.angle(bus);
        }
        if (state.hasVoltages()) {
            int half = branches + buses;
            for (int branch = 0; branch < branches; branch++) {
                x[half + branch] = state.reactiveFrom(branch);
            }
            for (int bus = 0; bus < buses; bus++) {
                x[half + branches + bus] = state.voltage(bus);
            }
        }
        return x;
    }

    /** Σ w_i · o_i², where o_i is how far x_i lies outside the interval between its initial and its target value. */
    public double outsideSquared(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            // The distances to the two ends exceed the interval's length by twice the overshoot: no branch is needed.
            double outside = Math.abs(x[i] - low[i]) + Math.abs(x[i] - high[i]) - (high[i] - low[i]);
            sum += weights[i] * outside * outside;
        }
        return sum / 4;
    }

    /** ‖w ∘ (x − y)‖₁. */
    public double distance(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += weights[i] * Math.abs(x[i] - y[i]);
        }
        return sum;
    }
}
