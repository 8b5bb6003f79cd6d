package gridstep.task;

import gridstep.grid.InputException;
import gridstep.solver.Budget;
import gridstep.task.request.Scenario;
import gridstep.task.result.Progress;
import gridstep.task.result.Status;
import gridstep.task.run.Answer;
import gridstep.task.run.Solved;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs requests. Bad input gives a result with status {@code error}. Any number of threads may call it at once. */
public final class Engine {
    /** Raised with each correction that can change a verdict or a status: older results should be checked again. */
    public static final int VERSION = 3;

    private static final double NANOS = 1e9;

    private Engine() {}

    /** Runs a request whose {@code case} and {@code series} are files, named relative to a folder. */
    public static Result run(Request request, Path folder, Monitor monitor) {
        try {
            return run(request, CaseData.read(request, folder), monitor);
        } catch (InputException refusal) {
            return Result.error(String.valueOf(refusal.getMessage()));
        }
    }

    public static Result run(Request request, CaseData data) {
        return run(request, data, Monitor.NONE);
    }

    public static Result run(Request request, CaseData data, Monitor monitor) {
        long started = System.nanoTime();
        Budget budget = new Budget(
                request.get(Field.TIME_LIMIT_SECONDS),
                monitor::isCancelled,
                advance -> monitor.progress(new Progress(
                        advance.stage(), known(advance.best()), known(advance.bound()), secondsSince(started))));
        try {
            Solved solved = Solved.of(data.resolved(request), data, budget);
            Scenario scenario = solved.scenario();
            return Result.of(solved.answer(), scenario.model().toString(), scenario.notices(), secondsSince(started));
        } catch (InputException refusal) {
            return Result.of(
                    Answer.none(Status.ERROR, String.valueOf(refusal.getMessage())),
                    null,
                    List.of(),
                    secondsSince(started));
        }
    }

    /**
     * Checks a request against its case without solving anything.
     *
     * @throws InputException whose message starts with the name of the field and a colon, where one field is at fault
     */
    public static void validate(Request request, CaseData data) {
        Solved.checked(data.resolved(request), data);
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / NANOS;
    }
}
