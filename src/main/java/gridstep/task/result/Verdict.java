package gridstep.task.result;

import java.util.List;

/**
 * Whether a plan is safe, from before the first generator moves to after the last batch.
 *
 * @param model the power flow model under which this holds
 * @param summary the level and the model in a sentence
 * @param reasons what makes it unsafe, or what to take notice of
 */
public record Verdict(Level level, String model, String summary, List<String> reasons, List<String> notChecked) {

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
