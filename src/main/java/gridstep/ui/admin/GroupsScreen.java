package gridstep.ui.admin;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.primaryButton;

import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import gridstep.account.GroupView;
import gridstep.account.Groups;
import gridstep.account.Person;
import gridstep.account.Users;
import gridstep.grid.Words;
import gridstep.storage.Paging;
import gridstep.ui.MainLayout;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Prompt;
import gridstep.ui.widget.Table;
import java.util.List;

/** Groups, with which cases are shared. */
@Route(value = AdminScreen.GROUPS, layout = MainLayout.class)
public class GroupsScreen extends AdminScreen {
    private final Groups groups;
    private final Users users;

    GroupsScreen(Groups groups, Users users) {
        this.groups = groups;
        this.users = users;
    }

    @Override
    protected void build() {
        head("Groups", primaryButton("Add a group", this::create));
        List<GroupView> all = groups.list(Visitor.actor());
        Table<GroupView> table = new Table<GroupView>("Groups")
                .text("Group", GroupView::name)
                .text(
                        "Members",
                        group -> Words.list(group.members().stream()
                                .map(Person::displayName)
                                .toList()))
                .actions(group ->
                        box("row", button("Members", () -> edit(group)), button("Delete", () -> delete(group))));
        add(box(
                "card",
                all.isEmpty()
                        ? placeholder(
                                "There is no group yet", "Add one, so that a team or a class can share its cases.")
                        : table.rows(all)));
    }

    private void create() {
        TextField name = new TextField("Name");
        new Prompt("Add a group", name).ask("Add", () -> {
            groups.create(Visitor.actor(), name.getValue());
            rebuild();
        });
    }

    private void edit(GroupView group) {
        MultiSelectComboBox<Person> members = new MultiSelectComboBox<>("Members");
        members.setItems(query -> users
                .list(
                        Visitor.actor(),
                        query.getFilter().orElse(""),
                        new Paging(query.getOffset(), Math.min(query.getLimit(), Paging.MAX_LIMIT)))
                .items()
                .stream()
                .map(user -> new Person(user.id(), user.name(), user.displayName())));
        members.setItemLabelGenerator(person -> person.displayName() + " (" + person.name() + ")");
        members.setAutoExpand(MultiSelectComboBox.AutoExpandMode.VERTICAL);
        members.setValue(group.members());
        new Prompt(group.name(), members).ask("Save", () -> {
            groups.setMembers(
                    Visitor.actor(),
                    group.id(),
                    members.getValue().stream().map(Person::id).toList());
            rebuild();
        });
    }

    private void delete(GroupView group) {
        new Prompt(
                        "Delete the group?",
                        new Paragraph("The cases that are shared with " + group.name() + " become private."))
                .ask("Delete", () -> {
                    groups.delete(Visitor.actor(), group.id());
                    rebuild();
                });
    }
}
