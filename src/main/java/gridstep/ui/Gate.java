package gridstep.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.server.ErrorEvent;
import com.vaadin.flow.server.ServiceInitEvent;
import gridstep.job.Jobs;
import gridstep.report.PlainWords;
import gridstep.ui.widget.Attempts;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.Set;

/** Sends whoever is not signed in to the sign-in page and an approver to the plans that wait, and puts failures of a click into words. */
@ApplicationScoped
class Gate {
    private static final Set<String> OPEN = Set.of(Links.LOGIN, Links.SETUP);

    private final Jobs jobs;

    Gate(Jobs jobs) {
        this.jobs = jobs;
    }

    void install(@Observes ServiceInitEvent event) {
        event.getSource().addUIInitListener(init -> init.getUI().addBeforeEnterListener(this::guard));
        event.getSource().addSessionInitListener(init -> init.getSession().setErrorHandler(Gate::report));
    }

    private void guard(BeforeEnterEvent event) {
        if (Visitor.signedIn().isEmpty() && !OPEN.contains(event.getLocation().getPath())) {
            event.forwardTo(
                    Links.LOGIN,
                    QueryParameters.of("next", "/" + event.getLocation().getPathWithQueryParameters()));
        } else if (event.getLocation().getPath().isEmpty()
                && Visitor.signedIn()
                        .filter(actor -> jobs.countWaiting(actor) > 0)
                        .isPresent()) {
            event.forwardTo(Links.JOBS, QueryParameters.of("show", "submitted"));
        }
    }

    private static void report(ErrorEvent event) {
        String reason = Attempts.describe(event.getThrowable());
        if (UI.getCurrent() != null) {
            Attempts.toast(PlainWords.of(reason));
        }
    }
}
