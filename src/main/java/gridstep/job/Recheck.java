package gridstep.job;

import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.Replay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.TransitionReport;
import java.util.Optional;

/** Turns a stored plan into the {@code check} request that scores it again, with the same dispatches and rules. */
final class Recheck {
    private Recheck() {}

    /** Empty if the result has no plan. */
    static Optional<Request> of(Request request, CaseData data, Result result) {
        return result.transition().map(plan -> check(new Replay(request, data, result), plan));
    }

    private static Request check(Replay replay, TransitionReport plan) {
        Request check = replay.check(plan.batches().stream().map(Recheck::given).toList())
                // These steered the choice of the target, which is now given.
                .without(Field.MAX_CHANGES)
                .without(Field.MIN_IN_SERVICE)
                .without(Field.INITIAL_LIMITS);
        return plan.initialDispatchMw() == null
                ? check
                : DispatchLists.atStart(plan).startIn(check);
    }

    private static GivenBatch given(BatchReport batch) {
        return new GivenBatch(
                batch.close(),
                batch.open(),
                batch.agent(),
                batch.dispatchMw(),
                batch.dispatchMvar(),
                batch.voltageSetpoints(),
                batch.dcLinesMw(),
                batch.dcLineVoltages());
    }
}
