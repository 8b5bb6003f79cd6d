package gridstep.ui.admin;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.primaryButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import gridstep.account.Enrolment;
import gridstep.account.Invitation;
import gridstep.account.Invitations;
import gridstep.account.Role;
import gridstep.account.UserView;
import gridstep.account.Users;
import gridstep.grid.Words;
import gridstep.report.Phrases;
import gridstep.report.Spreadsheet;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Attempts;
import gridstep.ui.widget.FileDrop;
import gridstep.ui.widget.Pager;
import gridstep.ui.widget.Prompt;
import gridstep.ui.widget.Table;
import gridstep.ui.widget.Tone;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** Accounts: adding one, enrolling a class, changing a role. */
@Route(value = Links.ADMIN, layout = MainLayout.class)
public class UsersScreen extends AdminScreen {
    private static final int LARGEST_ROSTER = 1 << 20;

    private final Users users;
    private final Invitations invitations;
    private final Enrolment enrolment;

    UsersScreen(Users users, Invitations invitations, Enrolment enrolment) {
        this.users = users;
        this.invitations = invitations;
        this.enrolment = enrolment;
    }

    @Override
    protected void build() {
        TextField search = Pager.searchBox("Search users");
        head("Users", search, button("Enrol a class", this::enrol), primaryButton("Add a user", this::create));
        Table<UserView> table = new Table<UserView>("Users")
                .component("User", user -> box("cell", new Span(user.displayName()), words("remark", user.name())))
                .text("Role", user -> Words.capitalised(user.role().toString()))
                .text("Groups", user -> String.join(", ", user.groups()))
                .component("State", UsersScreen::state)
                .actions(user -> button("Edit", () -> edit(user)));
        add(new Pager<>(
                        table,
                        paging -> users.list(Visitor.actor(), search.getValue(), paging),
                        () -> placeholder("No user matches", "Try fewer words."))
                .filteredBy(search));
    }

    private static Component state(UserView user) {
        if (!user.enabled()) {
            return badge(Tone.BAD, "Disabled");
        }
        return user.hasPassword() || user.singleSignOn()
                ? badge(Tone.NEUTRAL, "Active")
                : badge(Tone.NOTICE, "No password yet");
    }

    private void create() {
        TextField name = new TextField("Sign-in name");
        TextField displayName = new TextField("Display name");
        Select<Role> role = roles(Role.PLANNER);
        new Prompt("Add a user", name, displayName, role).ask("Add", () -> {
            UserView user =
                    users.create(Visitor.actor(), name.getValue(), displayName.getValue(), role.getValue(), null);
            handOut(List.of(invitations.invite(Visitor.actor(), user.id())));
        });
    }

    private void edit(UserView user) {
        TextField displayName = new TextField("Display name", user.displayName(), "");
        Select<Role> role = roles(user.role());
        Checkbox enabled = new Checkbox("Enabled", user.enabled());
        enabled.setHelperText("Disabling an account ends its sessions and tokens. Its cases and approvals stay.");
        new Prompt(user.name(), displayName, role, enabled)
                .or("New password link", () -> handOut(List.of(invitations.invite(Visitor.actor(), user.id()))))
                .ask("Save", () -> {
                    users.update(
                            Visitor.actor(), user.id(), displayName.getValue(), role.getValue(), enabled.getValue());
                    rebuild();
                });
    }

    private void enrol() {
        TextField group = new TextField("Group");
        group.setHelperText("For the rows that name none. It is created if it does not exist.");
        Div slot = new Div();
        Prompt prompt = new Prompt(
                "Enrol a class",
                hint("A CSV file with the column name, and if you like display name, role and group."),
                group,
                slot);
        slot.add(new FileDrop("Upload the class list", LARGEST_ROSTER, (name, content) -> {
            handOut(enrolment.enrol(Visitor.actor(), name, content, group.getValue()));
            prompt.close();
        }));
        prompt.open();
    }

    private void handOut(List<Invitation> links) {
        rebuild();
        if (links.isEmpty()) {
            Attempts.toast("All of them had accounts already, and have joined their groups.");
            return;
        }
        String lines = links.stream()
                .map(link -> link.user().name() + "\t" + link.link())
                .collect(Collectors.joining("\n"));
        Span secret = words("secret", lines);
        secret.getElement().setAttribute("tabindex", "0");
        Prompt prompt = new Prompt(
                "Links that set a password",
                hint("Copy them now, and give each user their own: they are not shown again. Each works once, until "
                        + Phrases.time(links.get(0).expiresAt()) + "."),
                secret,
                box("row", copy(secret), download(links)));
        prompt.setCloseOnOutsideClick(false);
        prompt.open();
    }

    /** The newer clipboard interface needs HTTPS, which a server on an intranet may lack. */
    private static Component copy(Span text) {
        Button copy = new Button("Copy");
        copy.getElement()
                .executeJs(
                        "this.addEventListener('click', () => { getSelection().selectAllChildren($0); if (document.execCommand('copy')) this.textContent = 'Copied'; })",
                        text.getElement());
        return copy;
    }

    private static Component download(List<Invitation> links) {
        Spreadsheet csv = new Spreadsheet("name", "link");
        links.forEach(link -> csv.row(link.user().name(), link.link()));
        Anchor file = buttonLink(
                "data:text/csv;base64," + Base64.getEncoder().encodeToString(csv.bytes()), "Download as CSV");
        file.setRouterIgnore(true);
        file.getElement().setAttribute("download", "password-links.csv");
        return file;
    }

    private static Select<Role> roles(Role chosen) {
        Select<Role> role = new Select<>();
        role.setLabel("Role");
        role.setHelperText("A viewer reads, a planner runs jobs, an approver approves. Each includes those before it.");
        role.setItems(Role.values());
        role.setItemLabelGenerator(one -> Words.capitalised(one.toString()));
        role.setValue(chosen);
        return role;
    }
}
