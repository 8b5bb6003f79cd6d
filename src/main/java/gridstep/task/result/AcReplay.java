package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A dc or lpac plan replayed under full AC, with generators held to their reactive limits.
 *
 * @param complete whether every topology and partial execution was tried
 * @param message why not, if it is not complete
 * @param findings the limits that are broken under AC, and the states with no solution; the worst first
 */
public record AcReplay(boolean complete, @Nullable String message, int topologies, List<Finding> findings) {

    /**
     * @param batch from 1; 0 is the start
     * @param violation absent if the power flow has no solution
     */
    public record Finding(int batch, @Nullable ViolationReport violation, String text) {}
}
