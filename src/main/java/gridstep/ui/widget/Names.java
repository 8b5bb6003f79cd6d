package gridstep.ui.widget;

import gridstep.report.Phrases;
import gridstep.report.Purpose;
import gridstep.task.Task;

/** The plain names of the engine's terms. */
public final class Names {
    private Names() {}

    public static String task(Task task) {
        return Purpose.of(task);
    }

    public static String model(String model) {
        return Phrases.model(model);
    }
}
