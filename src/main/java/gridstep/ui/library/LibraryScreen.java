package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.primaryLink;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteAlias;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.job.JobFilter;
import gridstep.job.Jobs;
import gridstep.library.CaseFilter;
import gridstep.library.CaseView;
import gridstep.library.Library;
import gridstep.library.Uploads;
import gridstep.storage.Paging;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.widget.FileDrop;
import gridstep.ui.widget.Pager;
import gridstep.ui.widget.Table;
import java.util.Optional;

/** The first page: the cases that the user can see. */
@Route(value = Links.CASES, layout = MainLayout.class)
@RouteAlias(value = "", layout = MainLayout.class)
public class LibraryScreen extends Screen {
    private final Library library;
    private final Uploads uploads;
    private final Jobs jobs;

    LibraryScreen(Library library, Uploads uploads, Jobs jobs) {
        this.library = library;
        this.uploads = uploads;
        this.jobs = jobs;
    }

    @Override
    protected void build() {
        TextField search = Pager.searchBox("Search cases");
        ComboBox<String> tag = new ComboBox<>();
        tag.setItems(library.tags(Visitor.actor()));
        tag.setAriaLabel("Tag");
        tag.setPlaceholder("Any tag");
        tag.setClearButtonVisible(true);
        Checkbox mine = new Checkbox("Only mine");
        Pager<CaseView> cases = new Pager<>(
                table(),
                paging -> library.list(
                        Visitor.actor(), new CaseFilter(search.getValue(), tag.getValue(), mine.getValue()), paging),
                () -> placeholder(
                        "No case here", "Try fewer words, upload a case, or ask a colleague to share theirs."));
        welcome().ifPresent(this::add);
        Div heading = heading(titled("Cases"), search, tag, mine);
        add(heading);
        if (Visitor.is(Role.PLANNER)) {
            add(new FileDrop(
                    "Upload a case (MATPOWER, PSS/E, CGMES and more)",
                    uploads.maxBytes(),
                    (name, content) -> Links.go(Links.toCase(
                            uploads.addCase(Visitor.actor(), name, content).id()))));
        }
        add(cases.filteredBy(search, tag, mine));
    }

    /** Until users have run a job, the teaching grid shows them what this is for. */
    private Optional<Component> welcome() {
        Actor actor = Visitor.actor();
        if (!actor.has(Role.PLANNER)
                || !jobs.list(actor, JobFilter.of(JobFilter.Scope.MINE), Paging.first(1))
                        .items()
                        .isEmpty()) {
            return Optional.empty();
        }
        return library
                .list(actor, new CaseFilter("teaching6", "example", false), Paging.first(Paging.MAX_LIMIT))
                .items()
                .stream()
                .filter(CaseView::example)
                .findFirst()
                .map(teaching -> box(
                        "card welcome",
                        new Div(
                                words("lead", "The order of switching matters"),
                                new Paragraph(
                                        "Opening the right lines makes a grid cheaper to run, but the obvious way there can overload it."
                                                + " Gridstep finds the best topology, and a safe sequence of batches that leads to it.")),
                        primaryLink(Links.toNewJob(teaching.id()), "See it on six buses")));
    }

    private static Table<CaseView> table() {
        Table<CaseView> table = new Table<CaseView>("Cases")
                .component(
                        "Case",
                        one -> box(
                                "cell",
                                new Anchor(Links.toCase(one.id()), one.name()),
                                words("remark", one.description())))
                .component("Tags", CaseFacts::tags)
                .number("Buses", one -> String.valueOf(one.buses()))
                .number("Branches", one -> String.valueOf(one.branches()))
                .component(
                        "Owner",
                        one -> box(
                                "cell",
                                new Span(
                                        one.example() ? "Gridstep" : one.owner().displayName()),
                                words("remark", CaseFacts.audience(one))));
        return !Visitor.is(Role.PLANNER)
                ? table
                : table.actions(one -> {
                    Anchor plan = buttonLink(Links.toNewJob(one.id()), "New job");
                    plan.setAriaLabel("New job on " + one.name());
                    return plan;
                });
    }
}
