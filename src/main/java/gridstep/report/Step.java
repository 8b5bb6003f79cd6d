package gridstep.report;

import gridstep.task.Replay.Event;
import gridstep.task.Replay.Moment;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Move;
import gridstep.task.result.ViolationReport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the operator does, and the state that it leaves. Pages and downloads number steps alike.
 *
 * @param number 0 for the start
 * @param close branch rows; so is {@code open}
 * @param batch what was found of the batch, if this step switches one of a plan
 * @param move if this step moves generators
 * @param violations during the step and after it
 */
public record Step(
        int number,
        String title,
        Moment moment,
        List<Integer> close,
        List<Integer> open,
        @Nullable BatchReport batch,
        @Nullable Move move,
        List<ViolationReport> violations) {

    public boolean switches() {
        return moment.event() == Event.BATCH_SWITCHED;
    }

    /** Who switches; empty without agents. */
    public String agent() {
        return batch == null || batch.agent() == null ? "" : batch.agent();
    }
}
