package gridstep.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.ServiceInitEvent;
import gridstep.account.SignIn;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;

/** Renews the session while someone works at a page. What the page sends by itself, such as a poll, does not count. */
@ApplicationScoped
class Presence {
    private static final List<String> INPUT_EVENTS = List.of("click", "keydown", "wheel");

    private final SignIn signIn;

    Presence(SignIn signIn) {
        this.signIn = signIn;
    }

    void install(@Observes ServiceInitEvent event) {
        event.getSource().addUIInitListener(init -> watch(init.getUI()));
    }

    private void watch(UI ui) {
        ui.addAfterNavigationListener(navigation -> renew());
        for (String type : INPUT_EVENTS) {
            // Under a modal dialog the page is inert, and Vaadin would drop its events.
            ui.getElement()
                    .addEventListener(type, input -> renew())
                    .throttle((int) signIn.usePrecision().toMillis())
                    .allowInert();
        }
    }

    private void renew() {
        Visitor.signedIn().ifPresent(signIn::renew);
    }
}
