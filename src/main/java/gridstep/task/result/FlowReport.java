package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One solved topology, by branch row and by bus row. The DC model has no MVAr, voltages or losses.
 *
 * @param flowsMw into each branch at its from end; 0 if it is open or left out
 * @param loadingsPercent of the normal rating; null for a branch that has none
 * @param generationMw of each bus
 * @param violations of the normal limits
 * @param branchIds the identifiers of an imported case, by row; so are {@code busIds} and {@code generatorIds}
 */
public record FlowReport(
        List<Integer> open,
        List<Double> flowsMw,
        @Nullable List<Double> flowsMvar,
        List<@Nullable Double> loadingsPercent,
        List<Double> anglesDeg,
        @Nullable List<Double> voltages,
        List<Double> generationMw,
        @Nullable Double lossesMw,
        List<ViolationReport> violations,
        @Nullable List<String> branchIds,
        @Nullable List<String> busIds,
        @Nullable List<String> generatorIds) {}
