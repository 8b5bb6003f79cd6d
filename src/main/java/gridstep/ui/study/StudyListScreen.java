package gridstep.ui.study;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.primaryButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.router.Route;
import gridstep.account.Role;
import gridstep.job.study.Studies;
import gridstep.job.study.StudyView;
import gridstep.library.FileView;
import gridstep.library.Library;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Pager;
import gridstep.ui.widget.Polling;
import gridstep.ui.widget.Table;
import gridstep.ui.widget.Tone;
import java.util.Optional;

/** The user's studies. With {@code ?case=ID} it opens the form for a new one on that case. */
@Route(value = StudyListScreen.ADDRESS, layout = MainLayout.class)
public class StudyListScreen extends Screen {
    static final String ADDRESS = "studies";
    static final int POLL_MILLIS = 2000;

    private final Studies studies;
    private final Library library;

    StudyListScreen(Studies studies, Library library) {
        this.studies = studies;
        this.library = library;
    }

    @Override
    protected void build() {
        Button start = primaryButton("New study", () -> ask(Optional.empty()));
        start.setVisible(Visitor.is(Role.PLANNER));
        Pager<StudyView> list = new Pager<>(
                table(),
                paging -> studies.list(Visitor.actor(), paging),
                () -> placeholder(
                        "You have no study yet",
                        "A study walks a case through its series of loads. At each step it finds the best topology and plans"
                                + " the way there, to show how often the order of switching matters."));
        Polling.whileShown(list, POLL_MILLIS, list::refresh);
        add(heading(titled("Studies"), start), list);
        if (start.isVisible() && query("case").isPresent()) {
            ask(query("case"));
        }
    }

    static Component state(StudyView study) {
        return switch (study.state()) {
            case DONE -> study.outdated() ? badge(Tone.NOTICE, "From an earlier engine") : badge(Tone.NEUTRAL, "Done");
            case CANCELLED, FAILED -> badge(Tone.NOTICE, "Stopped");
            case QUEUED, RUNNING -> badge(Tone.NEUTRAL, "Running");
        };
    }

    static String files(StudyView study) {
        return study.caseVersion().name() + ", version "
                + study.caseVersion().version().number() + ", "
                + Optional.ofNullable(study.caseVersion().series())
                        .map(FileView::name)
                        .orElse("");
    }

    private void ask(Optional<String> caseId) {
        new StudyForm(library, caseId.map(id -> library.get(Visitor.actor(), id)))
                .ask((settings, title) -> Links.go(ADDRESS + "/"
                        + studies.start(Visitor.actor(), settings, title).id()));
    }

    private static Table<StudyView> table() {
        return new Table<StudyView>("Studies")
                .component(
                        "Study",
                        study -> box(
                                "cell",
                                new Anchor(ADDRESS + "/" + study.id(), study.name()),
                                words("remark", files(study))))
                .component("State", StudyListScreen::state)
                .number("Steps", study -> study.stepsDone() + " of " + study.steps());
    }
}
