package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * N-1 of one topology.
 *
 * @param worstOutage the branch whose loss loads another most; absent if every outage would cut a bus off
 * @param worstBranch the branch that is then loaded most
 * @param worstLoadingPercent of its normal rating
 * @param insecureOutages how many outages break an emergency limit
 * @param newlyRadialBuses buses that one outage now cuts off, and did not at the start
 */
public record Outages(
        @Nullable Integer worstOutage,
        @Nullable Integer worstBranch,
        @Nullable Double worstLoadingPercent,
        int insecureOutages,
        List<Integer> newlyRadialBuses) {}
