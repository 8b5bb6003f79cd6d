package gridstep.ui.account;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.figure;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import gridstep.account.TokenView;
import gridstep.account.Tokens;
import gridstep.account.UserView;
import gridstep.account.Users;
import gridstep.grid.Words;
import gridstep.report.Phrases;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Attempts;
import gridstep.ui.widget.Prompt;
import gridstep.ui.widget.Table;
import java.util.List;

/** The user's own account: password and API tokens. */
@Route(value = Links.ACCOUNT, layout = MainLayout.class)
public class AccountScreen extends Screen {
    private final Users users;
    private final Tokens tokens;

    AccountScreen(Users users, Tokens tokens) {
        this.users = users;
        this.tokens = tokens;
    }

    @Override
    protected void build() {
        UserView me = users.me(Visitor.actor());
        Button password = button("Change password", this::changePassword);
        password.setVisible(me.hasPassword());
        List<TokenView> own = tokens.list(Visitor.actor());
        add(
                heading(titled(me.displayName()), password),
                box(
                        "figures",
                        figure("Sign-in name", me.name(), ""),
                        figure("Role", Words.capitalised(me.role().toString()), ""),
                        figure("Groups", me.groups().isEmpty() ? "None" : Words.list(me.groups()), "")),
                heading(new H2("API tokens"), button("New token", this::createToken)),
                box(
                        "card",
                        own.isEmpty()
                                ? placeholder(
                                        "You have no token",
                                        "A token lets a script use the REST API with your rights. /q/openapi describes the routes.")
                                : table().rows(own)));
    }

    private Table<TokenView> table() {
        return new Table<TokenView>("API tokens")
                .text("Name", TokenView::name)
                .text("Made", token -> Phrases.time(token.createdAt()))
                .text("Last used", token -> token.lastUsedAt() == null ? "Never" : Phrases.time(token.lastUsedAt()))
                .text("Expires", token -> token.expiresAt() == null ? "Never" : Phrases.time(token.expiresAt()))
                .actions(token -> button(
                        "Revoke",
                        () -> new Prompt(
                                        "Revoke the token?",
                                        new Paragraph("Whatever uses " + token.name() + " stops working at once."))
                                .ask("Revoke", () -> {
                                    tokens.revoke(Visitor.actor(), token.id());
                                    rebuild();
                                })));
    }

    private void changePassword() {
        PasswordField current = new PasswordField("Present password");
        current.setAutocomplete(Autocomplete.CURRENT_PASSWORD);
        NewPassword password = new NewPassword();
        new Prompt("Change password", current, password).ask("Change", () -> {
            users.changePassword(Visitor.actor(), current.getValue(), password.value());
            Attempts.toast("Your password is changed.");
        });
    }

    private void createToken() {
        TextField name = new TextField("Name");
        name.setHelperText("What will use it.");
        Select<Integer> days = new Select<>();
        days.setLabel("Valid for");
        days.setItems(7, 30, 90, 365, 0);
        days.setItemLabelGenerator(count -> count == 0 ? "Until it is revoked" : count + " days");
        days.setValue(90);
        new Prompt("New token", name, days).ask("Create", () -> {
            TokenView token =
                    tokens.create(Visitor.actor(), name.getValue(), days.getValue() == 0 ? null : days.getValue());
            rebuild();
            new Prompt(
                            "Your token",
                            hint("Copy it now: it is not shown again. Send it in the header Authorization: Bearer."),
                            words("secret", String.valueOf(token.secret())))
                    .open();
        });
    }
}
