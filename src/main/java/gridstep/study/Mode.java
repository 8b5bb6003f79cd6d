package gridstep.study;

/** Who may share a batch. */
public enum Mode {
    /** Any branches: the paper's SS mode. */
    WITHOUT_AGENTS("", "without agents"),
    /** The branches of one agent: the paper's AS mode. */
    WITH_AGENTS("Agents", "with agents");

    private final String suffix;
    private final String words;

    Mode(String suffix, String words) {
        this.suffix = suffix;
        this.words = words;
    }

    String suffix() {
        return suffix;
    }

    @Override
    public String toString() {
        return words;
    }
}
