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
 * @param insecure each of those outages, the worst first; absent in results of earlier releases
 */
public record Outages(
        @Nullable Integer worstOutage,
        @Nullable Integer worstBranch,
        @Nullable Double worstLoadingPercent,
        int insecureOutages,
        List<Integer> newlyRadialBuses,
        @Nullable List<Insecure> insecure) {
    /** Without the table. */
    public Outages(
            @Nullable Integer worstOutage,
            @Nullable Integer worstBranch,
            @Nullable Double worstLoadingPercent,
            int insecureOutages,
            List<Integer> newlyRadialBuses) {
        this(worstOutage, worstBranch, worstLoadingPercent, insecureOutages, newlyRadialBuses, null);
    }

    /**
     * @param outage the branch that is lost
     * @param solved false if the power flow then has no solution
     * @param violations the worst, and then those that are further out than before the outage; at most 20
     */
    public record Insecure(int outage, boolean solved, List<ViolationReport> violations) {}
}
