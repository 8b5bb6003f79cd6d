package gridstep.ui.library;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.radiobutton.RadioGroupVariant;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import gridstep.account.GroupView;
import gridstep.library.CaseView;
import gridstep.library.Library;
import gridstep.library.Visibility;
import gridstep.ui.Links;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Prompt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The dialogs that change a case. */
record CasePrompts(CaseView view, Library library, Runnable changed) {

    private record Audience(
            String name, Visibility visibility, @Nullable String groupId) {}

    void edit() {
        TextField name = new TextField("Name", view.name(), "");
        TextArea description = new TextArea("Description", view.description(), "");
        TextField tags = new TextField("Tags", String.join(", ", view.tags()), "");
        tags.setHelperText("With commas between them.");
        new Prompt("Edit the case", name, description, tags).ask("Save", () -> {
            List<String> words = Arrays.stream(tags.getValue().split(",", -1))
                    .filter(tag -> !tag.isBlank())
                    .toList();
            library.describe(Visitor.actor(), view.id(), name.getValue(), description.getValue(), words);
            changed.run();
        });
    }

    void share(List<GroupView> groups) {
        List<Audience> audiences = new ArrayList<>(List.of(new Audience("Only its owner", Visibility.PRIVATE, null)));
        groups.forEach(group -> audiences.add(new Audience("The group " + group.name(), Visibility.GROUP, group.id())));
        audiences.add(new Audience("Everyone with an account", Visibility.EVERYONE, null));
        RadioButtonGroup<Audience> choice = new RadioButtonGroup<>("Who can see it and run jobs on it", audiences);
        choice.addThemeVariants(RadioGroupVariant.LUMO_VERTICAL);
        choice.setItemLabelGenerator(Audience::name);
        choice.setValue(audiences.stream()
                .filter(one -> one.visibility() == view.visibility() && Objects.equals(one.groupId(), view.groupId()))
                .findFirst()
                .orElse(audiences.get(0)));
        new Prompt("Share the case", choice).ask("Save", () -> {
            library.share(
                    Visitor.actor(),
                    view.id(),
                    choice.getValue().visibility(),
                    choice.getValue().groupId());
            changed.run();
        });
    }

    void delete() {
        new Prompt(
                        "Delete the case?",
                        new Paragraph(
                                view.name()
                                        + " leaves the library for everyone. Its jobs keep their results and their version of it."))
                .ask("Delete", () -> {
                    library.delete(Visitor.actor(), view.id());
                    Links.go(Links.CASES);
                });
    }
}
