package gridstep.study;

/** What a study can ask of one scenario. */
public enum RequestKind {
    TOP("top", "Best topology"),
    PLAN("plan", "Plan"),
    NECESSARY("necessary", "Plan with necessary actions only (model 1)"),
    EMBEDDED("embedded", "Embedded (model 2)"),
    SINGLES("singles", "Embedded, one by one (model 3)"),
    COORDINATED("coordinated", "Plan with coordinated dispatch"),
    PLAN_ALGORITHM1("planAlgorithm1", "Plan by algorithm1"),
    PLAN_DIRECT("planDirect", "Plan by direct"),
    EMBEDDED_ALGORITHM1("embeddedAlgorithm1", "Embedded by algorithm1"),
    EMBEDDED_DIRECT("embeddedDirect", "Embedded by direct"),
    UNSWITCHED("unswitched", "First topology, never switched");

    private final String key;
    private final String words;

    RequestKind(String key, String words) {
        this.key = key;
        this.words = words;
    }

    public StudyRequest in(Mode mode) {
        return new StudyRequest(this, mode);
    }

    String key() {
        return key;
    }

    @Override
    public String toString() {
        return words;
    }
}
