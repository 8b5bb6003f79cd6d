package gridstep.ui.widget;

import static gridstep.ui.widget.Blocks.problem;

import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;
import gridstep.grid.InputException;
import gridstep.storage.Refusal;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Turns what the engine and the services refuse into words on the page. */
public final class Attempts {
    private static final Logger LOG = Logger.getLogger(Attempts.class);
    private static final int TOAST_MILLIS = 6000;

    private Attempts() {}

    /** The message for the user, unless the failure is a fault of the program's. */
    private static Optional<String> explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                return Optional.ofNullable(cause.getMessage());
            }
        }
        return Refusal.behind(failure).map(Refusal::getMessage);
    }

    /** The message for the user, whatever the failure. A fault of the program's goes to the log. */
    public static String describe(Throwable failure) {
        return explain(failure).orElseGet(() -> {
            LOG.error("A page failed", failure);
            return "That did not work, by a fault of Gridstep's. The server's log has the details.";
        });
    }

    /** Whether the action succeeded. If it is refused, the reason is put in the given place. */
    public static boolean run(Runnable action, HasComponents trouble) {
        trouble.removeAll();
        try {
            action.run();
            return true;
        } catch (RuntimeException failure) {
            trouble.add(problem(describe(failure)));
            return false;
        }
    }

    public static void toast(String text) {
        Notification.show(text, TOAST_MILLIS, Notification.Position.BOTTOM_CENTER)
                .addThemeVariants(NotificationVariant.LUMO_CONTRAST);
    }
}
