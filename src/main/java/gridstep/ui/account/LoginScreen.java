package gridstep.ui.account;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.problem;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HtmlContainer;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import gridstep.account.Invitations;
import gridstep.account.SignIn;
import gridstep.ui.Links;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** Sign-in. The form posts to the service, which sets the session's cookie and leads on to {@code ?next=}. */
@Route(Links.LOGIN)
@PageTitle("Sign in · Gridstep")
public class LoginScreen extends Main implements BeforeEnterObserver {
    private final SignIn signIn;
    private final Invitations invitations;

    LoginScreen(SignIn signIn, Invitations invitations) {
        this.signIn = signIn;
        this.invitations = invitations;
        setClassName("entrance");
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        QueryParameters query = event.getLocation().getQueryParameters();
        String next =
                "?next=" + URLEncoder.encode(query.getSingleParameter("next").orElse("/"), StandardCharsets.UTF_8);
        Div card = box("card", words("brand", "Gridstep"), new H1("Sign in"));
        query.getSingleParameter("error").ifPresent(error -> card.add(problem(explain(error))));
        if (invitations.isFirstStart()) {
            card.add(hint(
                    "There is no administrator yet. Open the one-time link that the server printed in its terminal."));
        }
        card.add(form("auth/password" + next));
        if (signIn.offersSingleSignOn()) {
            Anchor provider = buttonLink("auth/sso" + next, "Use single sign-on");
            provider.setRouterIgnore(true);
            card.add(provider);
        }
        removeAll();
        add(card);
    }

    private static Component form(String action) {
        TextField name = new TextField("Name");
        name.getElement().setAttribute("name", "username").setAttribute("autocapitalize", "none");
        name.setAutocomplete(Autocomplete.USERNAME);
        name.setAutofocus(true);
        PasswordField password = new PasswordField("Password");
        password.getElement().setAttribute("name", "password");
        password.setAutocomplete(Autocomplete.CURRENT_PASSWORD);
        NativeButton submit = new NativeButton("Sign in");
        submit.setClassName("button primary");
        HtmlContainer form = new HtmlContainer("form", name, password, submit);
        form.setClassName("fields");
        form.getElement().setAttribute("method", "post").setAttribute("action", action);
        return form;
    }

    private static String explain(String error) {
        return switch (error) {
            case "throttled" -> "Too many attempts have failed. Wait a few minutes, and try again.";
            case "sso" -> "Single sign-on did not succeed. Try again, or ask an administrator.";
            case "unavailable" -> "The database does not answer. Try again in a moment.";
            default -> "The name or the password is wrong. An administrator can give you a link that sets a new one.";
        };
    }
}
