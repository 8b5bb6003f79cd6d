package gridstep.task.result;

import java.util.List;

/**
 * What a target leaves dead, and what it restores.
 *
 * @param unsupplied one entry for each cause
 */
public record SupplyReport(double unsuppliedMw, double restoredMw, List<Unsupplied> unsupplied) {
    /**
     * @param cause {@code isolated} on request, {@code noPath} that may be switched, {@code limits}, or {@code notAsked}
     * @param buses their numbers
     * @param text all of this in a sentence
     */
    public record Unsupplied(String cause, List<Integer> buses, double loadMw, String text) {}
}
