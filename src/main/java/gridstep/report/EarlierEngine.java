package gridstep.report;

import gridstep.task.Engine;

/** What is said of answers that were stored before the engine was last corrected. */
public final class EarlierEngine {
    private static final String CAUSE = "comes from an earlier version of the engine, which has since been corrected.";

    public static final String RESULT = "This result " + CAUSE + " It may be wrong, and should be checked again."
            + " Its actions, dispatches and verdict are as stored; the flows of its steps are solved again,"
            + " and can differ from those behind the verdict.";

    public static final String STUDY =
            "This study " + CAUSE + " Its verdicts and figures may be wrong, and it should be run again.";

    private EarlierEngine() {}

    /** The title of a study's report, which says so if the study is outdated. */
    public static String title(String name, boolean outdated) {
        return outdated ? name + " (from an earlier engine: run it again)" : name;
    }

    public static boolean is(int version) {
        return version < Engine.VERSION;
    }
}
