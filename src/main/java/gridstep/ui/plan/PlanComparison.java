package gridstep.ui.plan;

import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.WeightChoice;
import gridstep.task.result.Alternative;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Compares two scored orders for the same move, as the search does. */
final class PlanComparison {
    private static final double TIE = 1e-7;

    /** How one order stands against another, and the measure that decides it. */
    record Standing(int sign, String measure) {}

    private PlanComparison() {}

    /** The sign is negative if the first order is the better one. */
    static Standing compare(Order one, Order other, Request request) {
        WeightChoice weights = request.get(Field.WEIGHTS);
        Map<String, ToDoubleFunction<Alternative>> measures = new LinkedHashMap<>();
        if (request.get(Field.PEAK_FIRST)) {
            measures.put("peak loading", score -> known(score.peakLoadingPercent()));
        }
        measures.put("violation", score -> known(score.violation()));
        measures.put("switching cost", score -> known(score.switchingCost()));
        measures.put(
                "boundedness and volatility",
                score -> weights.boundedness() * known(score.boundedness())
                        + weights.volatility() * known(score.volatility()));
        measures.put("batches", score -> Objects.requireNonNull(score.batches()).size());
        for (var measure : measures.entrySet()) {
            double difference = measure.getValue().applyAsDouble(one.score())
                    - measure.getValue().applyAsDouble(other.score());
            if (Math.abs(difference) > TIE) {
                return new Standing(difference < 0 ? -1 : 1, measure.getKey());
            }
        }
        return new Standing(0, "");
    }

    private static double known(@Nullable Double figure) {
        return Objects.requireNonNull(figure, "a scored order has every figure");
    }
}
