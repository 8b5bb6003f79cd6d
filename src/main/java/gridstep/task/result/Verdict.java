package gridstep.task.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether a plan is safe, from before the first generator moves to after the last batch.
 *
 * @param model the power flow model under which this holds; for an unsafe plan, that of its worst finding
 * @param summary the level and the model in a sentence
 * @param reasons what makes it unsafe, or what to take notice of; the worst first
 * @param findings all that the level rests on, the worst first; absent in results of engine version 1
 */
public record Verdict(
        Level level,
        String model,
        String summary,
        List<String> reasons,
        List<String> notChecked,
        @Nullable List<FindingReport> findings) {

    /** From best to worst. */
    public enum Level {
        SAFE("safe"),
        SAFE_WITH_NOTICES("safe with notices"),
        UNSAFE("unsafe");

        private final String words;

        Level(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }
}
