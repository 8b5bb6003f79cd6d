package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.heading;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import gridstep.account.Role;
import gridstep.job.JobContents;
import gridstep.job.Jobs;
import gridstep.library.CaseFiles;
import gridstep.library.CaseView;
import gridstep.library.FileView;
import gridstep.library.Library;
import gridstep.report.OperatorJobs;
import gridstep.storage.Refusal;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.ui.Drawings;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.form.JobForm;
import gridstep.ui.form.Scenarios;
import gridstep.ui.widget.Prompt;
import gridstep.ui.widget.Tone;
import java.util.List;
import java.util.Optional;

/** The form for a job on a case. */
@Route(value = Links.CASES + "/:id/new", layout = MainLayout.class)
public class NewJobScreen extends Screen {
    private final Library library;
    private final CaseFiles files;
    private final Jobs jobs;
    private final JobContents contents;
    private final Drawings drawings;

    NewJobScreen(Library library, CaseFiles files, Jobs jobs, JobContents contents, Drawings drawings) {
        this.library = library;
        this.files = files;
        this.jobs = jobs;
        this.contents = contents;
        this.drawings = drawings;
    }

    /** With {@code ?from=JOB} it begins as that job's request, on the version that the job used. */
    @Override
    protected void build() {
        if (!Visitor.is(Role.PLANNER)) {
            throw Refusal.forbidden("Starting a job takes the planner role. An administrator can give it to you.");
        }
        CaseView view = library.get(Visitor.actor(), id());
        Request initial =
                query("from").map(job -> contents.request(Visitor.actor(), job)).orElse(OperatorJobs.DEFAULTS);
        FileView version = view.versions().stream()
                .filter(one -> initial.find(Field.CASE).equals(Optional.of(one.id())))
                .findFirst()
                .orElse(view.latest());
        CaseData data = files.data(Visitor.actor(), version.id(), null);
        List<Scenarios> series = view.series().stream()
                .map(file ->
                        new Scenarios(file.id(), file.name(), () -> files.series(Visitor.actor(), id(), file.id())))
                .toList();
        JobForm form = new JobForm(
                data,
                series,
                drawings.ofCase(id(), data.grid()),
                data.resolved(initial),
                (request, title) -> start(request.with(Field.CASE, version.id()), data, title));
        Div heading = titled(Links.toCase(id()), view.name(), "New job");
        if (!version.equals(view.latest())) {
            heading.add(badge(Tone.NOTICE, "On version " + version.number() + ", not the newest"));
        }
        if (initial.find(Field.SERIES)
                .filter(used -> series.stream().noneMatch(one -> one.id().equals(used)))
                .isPresent()) {
            heading.add(badge(Tone.NOTICE, "The earlier job's series has been removed"));
        }
        fillWindow();
        add(heading(heading), form);
    }

    private void start(Request request, CaseData data, String title) {
        Runnable submit = () -> Links.go(
                Links.toJob(jobs.submit(Visitor.actor(), request, title.isBlank() ? JobTables.titleFor(request) : title)
                        .id()));
        jobs.memoryWarning(request, data)
                .ifPresentOrElse(
                        warning -> new Prompt("The memory may not suffice", new Paragraph(warning))
                                .ask("Start all the same", submit),
                        submit);
    }
}
