package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two ends of a move, and the target's dispatch by generator row. The DC model has no setpoints and no MVAr.
 *
 * @param dcLinesMw sent into each DC link at its from end; absent if the case has none
 * @param dcLineVoltages the setpoints at each link's from end and to end in turn
 */
public record Target(
        List<Integer> initialOpen,
        List<Integer> targetOpen,
        List<Double> dispatchMw,
        @Nullable List<Double> dispatchMvar,
        @Nullable List<Double> voltageSetpoints,
        @Nullable List<Double> dcLinesMw,
        @Nullable List<Double> dcLineVoltages) {}
