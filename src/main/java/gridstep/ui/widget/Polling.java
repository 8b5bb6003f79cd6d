package gridstep.ui.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.shared.Registration;

/** Keeps a component up to date. The browser asks, so each update passes the same checks of access as a page does. */
public final class Polling {
    private Polling() {}

    /** Runs the update at this interval for as long as the component is on the page. A page has one such component. */
    public static void whileShown(Component component, int millis, Runnable update) {
        component.addAttachListener(attach -> {
            UI ui = attach.getUI();
            ui.setPollInterval(millis);
            Registration polls = ui.addPollListener(poll -> update.run());
            component.addDetachListener(detach -> {
                detach.unregisterListener();
                polls.remove();
                ui.setPollInterval(-1);
            });
        });
    }
}
