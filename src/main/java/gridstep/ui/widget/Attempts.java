package gridstep.ui.widget;

import static gridstep.ui.widget.Blocks.problem;

import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;
import gridstep.grid.InputException;
import gridstep.storage.Refusal;
import java.util.Optional;

/** Turns what the engine and the services refuse into words on the page. */
public final class Attempts {
    private static final int TOAST_MILLIS = 6000;

    private Attempts() {}

    /** The message for the user, unless the failure is a fault of the program's. */
    public static Optional<String> explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                return Optional.ofNullable(cause.getMessage());
            }
        }
        return Refusal.behind(failure).map(Refusal::getMessage);
    }

    /** Whether the action succeeded. If it is refused, the reason is put in the given place. */
    public static boolean run(Runnable action, HasComponents trouble) {
        trouble.removeAll();
        try {
            action.run();
            return true;
        } catch (RuntimeException failure) {
            trouble.add(problem(explain(failure).orElseThrow(() -> failure)));
            return false;
        }
    }

    public static void toast(String text) {
        Notification.show(text, TOAST_MILLIS, Notification.Position.BOTTOM_CENTER)
                .addThemeVariants(NotificationVariant.LUMO_CONTRAST);
    }
}
