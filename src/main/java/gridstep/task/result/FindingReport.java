package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was found of a plan.
 *
 * @param unsafe whether it makes the plan unsafe; otherwise it is a notice
 * @param kind what it is about, such as {@code loading}; docs/requests.md lists them with their units
 * @param model whose power flow shows it
 * @param phase {@code throughout}, {@code start}, {@code ramp}, {@code before}, {@code during}, {@code after} or {@code target}
 * @param batch from 1; 0 for the start and the whole plan, and one past the last for a final move of the generators
 * @param partial during a batch, the branches that have operated
 * @param outage the branch whose loss causes it
 * @param element a bus number, or a branch or generator row
 * @param basis of a loading, an angle or a voltage: {@code normal} or {@code emergency} for the limit that it breaks,
 *     {@code assumedEmergency} if it stays inside a limit that the case does not state, and {@code plainFlow} if it breaks
 *     one only where generators have no reactive limits
 * @param standing whether the grid is at least as far out before the plan does anything
 * @param text all of this in a sentence
 */
public record FindingReport(
        boolean unsafe,
        String kind,
        String model,
        String phase,
        int batch,
        @Nullable List<Integer> partial,
        @Nullable Integer outage,
        @Nullable Integer element,
        @Nullable Double value,
        @Nullable Double limit,
        @Nullable String basis,
        boolean standing,
        String text) {}
