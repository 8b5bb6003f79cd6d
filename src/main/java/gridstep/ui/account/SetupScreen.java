package gridstep.ui.account;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HtmlContainer;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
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
        HtmlContainer form = signInForm(name);
        NativeButton save = new NativeButton("Set the password");
        save.setClassName("button primary");
        form.getElement()
                .addEventListener("submit", asked -> {
                    if (Attempts.run(() -> invitations.accept(token, password.value()), trouble)) {
                        // This call fires no further event.
                        form.getElement().callJsFunction("submit");
                    }
                })
                .preventDefault();
        form.add(password, trouble, save);
        return form;
    }

    /** It posts what the sign-in page would, so that the user ends signed in. */
    private static HtmlContainer signInForm(String name) {
        HtmlContainer form = new HtmlContainer("form");
        form.setClassName("fields");
        form.getElement().setAttribute("method", "post").setAttribute("action", "auth/password");
        form.getElement()
                .appendChild(new Element("input")
                        .setAttribute("type", "hidden")
                        .setAttribute("name", "username")
                        .setAttribute("value", name));
        return form;
    }
}
