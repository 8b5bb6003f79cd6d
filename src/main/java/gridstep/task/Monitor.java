package gridstep.task;

import gridstep.task.result.Progress;

/** Follows a running request, and can stop it. Both methods may be called from any thread, and often. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    default void progress(Progress progress) {}

    /** Once this is true, the request ends soon with the best answer so far. */
    default boolean isCancelled() {
        return false;
    }
}
