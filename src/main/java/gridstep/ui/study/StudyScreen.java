package gridstep.ui.study;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.fileLink;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.primaryButton;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.Route;
import gridstep.account.Role;
import gridstep.job.JobState;
import gridstep.job.study.Studies;
import gridstep.job.study.StudyView;
import gridstep.report.EarlierEngine;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.job.Outdated;
import gridstep.ui.widget.Attempts;
import gridstep.ui.widget.Polling;
import gridstep.ui.widget.Prompt;
import org.jspecify.annotations.Nullable;

/** One study: how far it is, and what its complete steps show. */
@Route(value = StudyListScreen.ADDRESS + "/:id", layout = MainLayout.class)
public class StudyScreen extends Screen {
    private final Studies studies;
    private final Div progress = box("stack");
    private final Div trouble = new Div();
    private @Nullable StudyView shown;

    StudyScreen(Studies studies) {
        this.studies = studies;
    }

    @Override
    protected void build() {
        StudyView study = studies.get(Visitor.actor(), id());
        StudyResults results =
                new StudyResults((step, item) -> Links.go(Links.toJob(studies.job(Visitor.actor(), id(), step, item))));
        Div heading = heading(
                titled(StudyListScreen.ADDRESS, "Studies", study.name()),
                StudyListScreen.state(study),
                download("scenarios.csv", "CSV"),
                download("report.html", "Report"),
                actions(study));
        trouble.removeAll();
        add(heading);
        if (study.outdated()) {
            add(outdated(study));
        }
        add(trouble, progress, results);
        show(results);
        if (study.state() == JobState.RUNNING) {
            Polling.whileShown(results, StudyListScreen.POLL_MILLIS, () -> follow(results));
        }
    }

    private void follow(StudyResults results) {
        StudyView now = studies.get(Visitor.actor(), id());
        if (now.state().hasEnded()) {
            rebuild();
        } else if (!now.equals(shown)) {
            show(results);
        }
    }

    private void show(StudyResults results) {
        Studies.Contents contents = studies.contents(Visitor.actor(), id());
        StudyView study = contents.view();
        shown = study;
        progress.removeAll();
        progress.add(hint(StudyListScreen.files(study)));
        if (study.state() != JobState.DONE) {
            ProgressBar bar = new ProgressBar(0, study.steps(), study.stepsDone());
            bar.getElement().setAttribute("aria-label", "Steps that are complete");
            progress.add(
                    bar,
                    new Paragraph(study.stepsDone() + " of " + study.steps() + " steps are complete."
                            + (study.state().hasEnded() ? "" : " You can leave this page; the study goes on.")));
        }
        results.show(contents);
    }

    private Div outdated(StudyView study) {
        Button again = button(
                "Run again",
                () -> Links.go(StudyListScreen.ADDRESS + "/"
                        + studies.runAgain(Visitor.actor(), id()).id()));
        again.setVisible(Visitor.is(Role.PLANNER) && !study.caseVersion().deleted());
        return Outdated.notice(EarlierEngine.STUDY, again);
    }

    private Anchor download(String file, String name) {
        Anchor link = fileLink("api/studies/" + id() + "/" + file, name);
        link.setClassName("button");
        return link;
    }

    private Div actions(StudyView study) {
        Div actions = box("row");
        if (study.state() == JobState.RUNNING) {
            actions.add(button("Stop", () -> change(() -> studies.cancel(Visitor.actor(), id()))));
        }
        if (study.state() == JobState.CANCELLED) {
            actions.add(primaryButton("Resume", () -> change(() -> studies.resume(Visitor.actor(), id()))));
        }
        actions.add(button("Delete", this::askToDelete));
        actions.setVisible(Visitor.is(Role.PLANNER));
        return actions;
    }

    private void change(Runnable action) {
        if (Attempts.run(action, trouble)) {
            rebuild();
        }
    }

    private void askToDelete() {
        new Prompt(
                        "Delete this study?",
                        new Paragraph("Its plans go with it, except those that have been submitted for approval."))
                .ask("Delete the study", () -> {
                    studies.delete(Visitor.actor(), id());
                    Links.go(StudyListScreen.ADDRESS);
                });
    }
}
