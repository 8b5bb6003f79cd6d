package gridstep.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.server.ErrorEvent;
import com.vaadin.flow.server.ServiceInitEvent;
import gridstep.ui.widget.Attempts;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.Set;

/** Sends whoever is not signed in to the sign-in page, and puts failures of a click into words. */
@ApplicationScoped
class Gate {
    private static final Set<String> OPEN = Set.of(Links.LOGIN, Links.SETUP);

    void install(@Observes ServiceInitEvent event) {
        event.getSource().addUIInitListener(init -> init.getUI().addBeforeEnterListener(Gate::guard));
        event.getSource().addSessionInitListener(init -> init.getSession().setErrorHandler(Gate::report));
    }

    private static void guard(BeforeEnterEvent event) {
        if (Visitor.signedIn().isEmpty() && !OPEN.contains(event.getLocation().getPath())) {
            event.forwardTo(
                    Links.LOGIN,
                    QueryParameters.of("next", "/" + event.getLocation().getPathWithQueryParameters()));
        }
    }

    private static void report(ErrorEvent event) {
        String reason = Attempts.describe(event.getThrowable());
        if (UI.getCurrent() != null) {
            Attempts.toast(reason);
        }
    }
}
