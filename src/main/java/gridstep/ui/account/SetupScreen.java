package gridstep.ui.account;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.primaryButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import gridstep.account.Invitations;
import gridstep.ui.Links;
import gridstep.ui.widget.Attempts;

/** Where a one-time link leads: it sets the password of the first administrator, or of an invited user. */
@Route(Links.SETUP)
@PageTitle("Set your password · Gridstep")
public class SetupScreen extends Main implements BeforeEnterObserver {
    private final Invitations invitations;

    SetupScreen(Invitations invitations) {
        this.invitations = invitations;
        setClassName("entrance");
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        String token = event.getLocation()
                .getQueryParameters()
                .getSingleParameter("token")
                .orElse("");
        Div card = box("card", words("brand", "Gridstep"));
        invitations
                .invitee(token)
                .ifPresentOrElse(
                        person -> card.add(
                                new H1("Set your password"),
                                hint("You will sign in as " + person.name() + "."),
                                form(token, person.name())),
                        () -> card.add(
                                new H1("This link no longer works"),
                                hint(
                                        invitations.isFirstStart()
                                                ? "Open the link that the server printed when it last started."
                                                : "It has been used, or is too old. Ask an administrator for a new one."),
                                buttonLink(Links.LOGIN, "Go to sign-in")));
        removeAll();
        add(card);
    }

    private Component form(String token, String name) {
        NewPassword password = new NewPassword();
        Div trouble = new Div();
        Button save = primaryButton(
                "Set the password",
                () -> Attempts.run(
                        () -> {
                            invitations.accept(token, password.value());
                            UI.getCurrent().navigate(Links.LOGIN, QueryParameters.of("set", name));
                        },
                        trouble));
        save.addClickShortcut(Key.ENTER);
        return box("fields", password, trouble, save);
    }
}
