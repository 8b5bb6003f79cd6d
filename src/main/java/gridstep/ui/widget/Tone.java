package gridstep.ui.widget;

import gridstep.task.result.Verdict;
import java.util.Locale;

/** How a state is coloured. The styles give each tone a sign too, so that colour never tells alone. */
public enum Tone {
    NEUTRAL,
    GOOD,
    NOTICE,
    BAD;

    public static Tone of(Verdict.Level level) {
        return switch (level) {
            case SAFE -> GOOD;
            case SAFE_WITH_NOTICES -> NOTICE;
            case UNSAFE -> BAD;
        };
    }

    /** Its class name. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
