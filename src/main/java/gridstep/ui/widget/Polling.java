package gridstep.ui.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.shared.Registration;
import java.util.HashSet;
import java.util.Set;

/** Keeps a component up to date. The browser asks, so each update passes the same checks of access as a page does. */
public final class Polling {
    private Polling() {}

    /** Runs the update at this interval for as long as the component is on the page. A page has one such component. */
    public static void whileShown(Component component, int millis, Runnable update) {
        component.addAttachListener(attach -> {
            UI ui = attach.getUI();
            Set<String> told = new HashSet<>();
            ui.setPollInterval(millis);
            Registration polls = ui.addPollListener(poll -> quietly(update, told));
            component.addDetachListener(detach -> {
                detach.unregisterListener();
                polls.remove();
                ui.setPollInterval(-1);
            });
        });
    }

    /** A failure that lasts is told once, not at every poll. */
    private static void quietly(Runnable update, Set<String> told) {
        try {
            update.run();
            told.clear();
        } catch (RuntimeException failure) {
            if (told.add(failure.toString())) {
                Attempts.toast(Attempts.describe(failure));
            }
        }
    }
}
