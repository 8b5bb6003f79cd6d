package gridstep.ui.widget;

import gridstep.report.Phrases;
import gridstep.task.Task;

/** The plain names of the engine's terms. */
public final class Names {
    private Names() {}

    public static String task(Task task) {
        return switch (task) {
            case OTT -> "Switching plan";
            case TOP -> "Best topology";
            case EMBEDDED -> "Best safely reachable topology";
            case FLOW -> "Power flow";
            case CONTINGENCY -> "N-1 analysis";
            case CHECK -> "Check of a given plan";
        };
    }

    public static String model(String model) {
        return Phrases.model(model);
    }
}
