package gridstep.benchmark;

import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;

/** A request with its case, which is read beforehand. Nothing else lasts from one run to the next. */
record Work(String name, Request request, CaseData data) {

    <T> Work with(Field<T> field, T value) {
        return new Work(name, request.with(field, value), data);
    }

    Timed<Result> once() {
        return Timed.once(() -> Engine.run(request, data));
    }

    Timed<Result> warm() {
        return Timed.warm(this::once);
    }
}
