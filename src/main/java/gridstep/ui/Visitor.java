package gridstep.ui;

import com.vaadin.flow.server.VaadinRequest;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.storage.Refusal;
import java.util.Optional;

/** Who is at the browser. It is read from each request and never kept, so it cannot outlive a sign-out. */
public final class Visitor {
    private Visitor() {}

    public static Optional<Actor> signedIn() {
        return Optional.ofNullable(VaadinRequest.getCurrent()).flatMap(request -> Actor.of(request.getUserPrincipal()));
    }

    /** @throws Refusal if nobody is signed in */
    public static Actor actor() {
        return signedIn()
                .orElseThrow(() -> Refusal.unsigned("Your session has ended. Reload the page to sign in again."));
    }

    /** Decides what a page offers. The services decide what is allowed. */
    public static boolean is(Role role) {
        return actor().has(role);
    }
}
