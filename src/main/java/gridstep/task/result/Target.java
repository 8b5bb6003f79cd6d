package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two ends of a move, and the target's dispatch by generator row. The DC model has no setpoints and no MVAr. */
public record Target(
        List<Integer> initialOpen,
        List<Integer> targetOpen,
        List<Double> dispatchMw,
        @Nullable List<Double> dispatchMvar,
        @Nullable List<Double> voltageSetpoints) {}
