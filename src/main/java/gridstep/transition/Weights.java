package gridstep.transition;

import java.util.List;
import java.util.Map;

/**
 * The paper's α_b and α_v, its w for each kind of state variable, its d_t, and the costs of actions.
 *
 * @param switchingCosts by branch; 1 where there is none
 */
public record Weights(
        double boundedness,
        double volatility,
        double activePower,
        double reactivePower,
        double angle,
        double voltage,
        List<Double> durations,
        Map<Integer, Double> switchingCosts) {
    public Weights {
        durations = List.copyOf(durations);
        switchingCosts = Map.copyOf(switchingCosts);
    }

    /** How long the grid stays in the topology after the given batch, counted from 0. */
    public double duration(int batch) {
        return durations.get(Math.min(batch, durations.size() - 1));
    }

    public double switchingCost(int branch) {
        return switchingCosts.getOrDefault(branch, 1.0);
    }

    /** α_b · H_b + α_v · H_v. */
    public double shape(double boundednessValue, double volatilityValue) {
        return boundedness * boundednessValue + volatility * volatilityValue;
    }
}
