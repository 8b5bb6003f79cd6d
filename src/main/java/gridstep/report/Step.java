package gridstep.report;

import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.Replay.Event;
import gridstep.task.mapping.Replay.Moment;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Move;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the operator does, and the state that it leaves. Pages and downloads number steps alike.
 *
 * @param number 0 for the start
 * @param close branch rows; so is {@code open}
 * @param batch what was found of the batch, if this step switches one of a plan
 * @param move if this step moves generators
 * @param violations during the step and after it, the worst first
 */
public record Step(
        int number,
        String title,
        Moment moment,
        List<Integer> close,
        List<Integer> open,
        @Nullable BatchReport batch,
        @Nullable Move move,
        List<StepViolation> violations) {

    private static final double ROUND_OFF = 1e-4;

    /** Whether, to an operator, the generators stand as each list of {@code wanted} has them. */
    static boolean meets(DispatchLists present, DispatchLists wanted) {
        return meets(present.mw(), wanted.mw())
                && meets(present.mvar(), wanted.mvar())
                && meets(present.setpoints(), wanted.setpoints())
                && meets(present.dcLinesMw(), wanted.dcLinesMw())
                && meets(present.dcLineVoltages(), wanted.dcLineVoltages());
    }

    private static boolean meets(@Nullable List<Double> present, @Nullable List<Double> wanted) {
        if (present == null || wanted == null) {
            return wanted == null;
        }
        return present.size() == wanted.size()
                && IntStream.range(0, wanted.size())
                        .allMatch(index -> Math.abs(present.get(index) - wanted.get(index)) < ROUND_OFF);
    }

    DispatchLists settings() {
        return DispatchLists.of(moment.flow());
    }

    Step withViolations(List<StepViolation> others) {
        return new Step(number, title, moment, close, open, batch, move, others);
    }

    public boolean switches() {
        return moment.event() == Event.BATCH_SWITCHED;
    }

    /** Who switches; empty without agents. */
    public String agent() {
        return batch == null || batch.agent() == null ? "" : batch.agent();
    }
}
