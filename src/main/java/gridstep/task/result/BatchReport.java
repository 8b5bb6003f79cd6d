package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One batch of a plan, and what was found of it.
 *
 * @param dispatchMw with redispatch, the dispatch that it is switched under; so are the setpoints, MVAr and DC links
 * @param move with redispatch, how the generators get there beforehand; absent if they stay
 * @param peakLoadingPercent the highest in a partial execution or afterwards
 * @param violations of emergency limits during it, each at its worst partial execution, and of normal limits after it
 * @param violationsBefore with redispatch, of normal limits once the generators have moved
 * @param unsafePartials how many of its partial executions break an emergency limit or have no solution; absent if there
 *     are too many to check
 * @param outages with a review, N-1 of the topology after it
 * @param wayBack with a review
 */
public record BatchReport(
        List<Integer> close,
        List<Integer> open,
        @Nullable String agent,
        @Nullable List<Double> dispatchMw,
        @Nullable List<Double> dispatchMvar,
        @Nullable List<Double> voltageSetpoints,
        @Nullable List<Double> dcLinesMw,
        @Nullable List<Double> dcLineVoltages,
        @Nullable Move move,
        double peakLoadingPercent,
        List<ViolationReport> violations,
        @Nullable List<ViolationReport> violationsBefore,
        @Nullable Integer unsafePartials,
        List<Closing> closings,
        @Nullable Outages outages,
        @Nullable WayBack wayBack) {}
