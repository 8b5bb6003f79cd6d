package gridstep.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One request of a scenario. */
public record StudyRequest(RequestKind question, Mode mode) {
    /** Both modes share one target. */
    public static final StudyRequest TOP = RequestKind.TOP.in(Mode.WITHOUT_AGENTS);

    /** What the step would cost in the topology with which the study began. */
    public static final StudyRequest UNSWITCHED = RequestKind.UNSWITCHED.in(Mode.WITHOUT_AGENTS);

    public static List<StudyRequest> all() {
        return Arrays.stream(RequestKind.values())
                .flatMap(question -> Arrays.stream(Mode.values()).map(question::in))
                .filter(item -> item.mode == Mode.WITHOUT_AGENTS
                        || (item.question != TOP.question && item.question != UNSWITCHED.question))
                .toList();
    }

    public static Optional<StudyRequest> withKey(String key) {
        return all().stream().filter(item -> item.key().equals(key)).findFirst();
    }

    /** Its name in stored data, file names and CSV columns, such as {@code planAgents}. */
    public String key() {
        return question.key() + mode.suffix();
    }

    @Override
    public String toString() {
        return mode == Mode.WITH_AGENTS ? question + ", " + mode : question.toString();
    }
}
