package gridstep.task.run;

import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.TradeOffReport;
import gridstep.transition.Rejection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a task ends in: a status, and the parts of a result that it has. */
public record Answer(Status status, @Nullable String message, List<Record> parts) {
    public Answer {
        parts = parts.stream()
                .sorted(Comparator.comparing(part -> part.getClass().getName()))
                .toList();
    }

    static Answer of(Status status, Record... parts) {
        return new Answer(status, null, List.of(parts));
    }

    public static Answer none(Status status, String message) {
        return new Answer(status, message, List.of());
    }

    /** A conclusive rejection is a proof that there is no plan. */
    static Answer of(Rejection rejection) {
        return none(rejection.isConclusive() ? Status.INFEASIBLE : Status.UNKNOWN, rejection.reason());
    }

    public <T> Optional<T> part(Class<T> type) {
        return parts.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    Answer with(Record part) {
        return new Answer(
                status,
                message,
                Stream.concat(parts.stream().filter(known -> known.getClass() != part.getClass()), Stream.of(part))
                        .toList());
    }

    /** With the parts in which another answer tells of its choice of target. */
    Answer withChoiceOf(Answer chosen) {
        Answer both = with(chosen.part(Optimum.class).orElseThrow());
        return chosen.part(TradeOffReport.class).map(both::with).orElse(both);
    }

    Answer without(Class<? extends Record> type) {
        return new Answer(
                status,
                message,
                parts.stream().filter(part -> !type.isInstance(part)).toList());
    }

    Answer withStatus(Status other) {
        return new Answer(other, message, parts);
    }
}
