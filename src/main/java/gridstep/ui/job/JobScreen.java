package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.bullets;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.primaryLink;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import gridstep.job.JobContents;
import gridstep.job.JobState;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.job.approval.Approvals;
import gridstep.library.CaseVersion;
import gridstep.report.Download;
import gridstep.report.PlainWords;
import gridstep.report.PlanSteps;
import gridstep.task.Field;
import gridstep.task.Result;
import gridstep.task.result.Status;
import gridstep.ui.Drawings;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.plan.FollowUp;
import gridstep.ui.plan.JobLinks;
import gridstep.ui.plan.PlanBoard;
import gridstep.ui.plan.PlanBoard.Place;
import gridstep.ui.widget.Polling;
import gridstep.ui.widget.Tone;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** One job: its progress while it runs, then its result. {@code ?order=} and {@code ?step=} address a step. */
@Route(value = Links.JOBS + "/:id", layout = MainLayout.class)
public class JobScreen extends Screen {
    private static final int POLL_MILLIS = 400;

    private final Jobs jobs;
    private final JobContents contents;
    private final Approvals approvals;
    private final Drawings drawings;
    private final Div headingSlot = new Div();

    JobScreen(Jobs jobs, JobContents contents, Approvals approvals, Drawings drawings) {
        this.jobs = jobs;
        this.contents = contents;
        this.approvals = approvals;
        this.drawings = drawings;
    }

    @Override
    protected void build() {
        JobView job = jobs.get(Visitor.actor(), id());
        Optional<Result> result = job.state().hasEnded() ? contents.result(Visitor.actor(), id()) : Optional.empty();
        fillWindow();
        add(headingSlot);
        if (job.outdated()) {
            add(Outdated.notice(job, jobs));
        }
        head(job, result);
        if (!job.state().hasEnded()) {
            add(running(job));
        } else if (result.isPresent() && Download.FLOWS.existsFor(result.get())) {
            add(Outdated.greyedIfSo(job, board(job, result.get())));
        } else {
            add(noAnswer(job, result));
        }
    }

    private void head(JobView job, Optional<Result> result) {
        CaseVersion used = job.caseVersion();
        Div title = titled(used.deleted() ? Links.CASES : Links.toCase(used.id()), used.name(), job.name());
        String step = contents.request(Visitor.actor(), id())
                .find(Field.STEP)
                .map(row -> " · series step " + row)
                .orElse("");
        title.add(words(
                "remark",
                "version " + used.version().number() + step + (used.deleted() ? " · the case is deleted" : "")));
        if (job.state() == JobState.CANCELLED) {
            title.add(badge(Tone.NOTICE, "Stopped early"));
        }
        if (job.verdict() != null) {
            title.add(JobTables.approval(job.approval()));
        }
        JobActions actions = new JobActions(job, jobs, approvals, changed -> head(changed, result));
        headingSlot.removeAll();
        headingSlot.add(heading(title, actions.all(result)));
    }

    private Component running(JobView job) {
        Runnable cancel = () -> jobs.cancel(Visitor.actor(), id());
        Running running = new Running(
                job,
                contents.request(Visitor.actor(), id()),
                Optional.of(cancel).filter(any -> JobActions.isOwn(job)));
        Polling.whileShown(running, POLL_MILLIS, () -> {
            JobView now = jobs.get(Visitor.actor(), id());
            if (!now.state().hasEnded()) {
                running.show(now);
            } else if (JobActions.hasRival(now)) {
                Links.go(Links.toJob(id()) + "/compare");
            } else {
                rebuild();
            }
        });
        return running;
    }

    private Component board(JobView job, Result result) {
        PlanSteps planSteps =
                new PlanSteps(contents.request(Visitor.actor(), id()), contents.data(Visitor.actor(), id()), result);
        JobLinks links = new JobLinks(
                "api/jobs/" + id() + "/",
                JobActions.again(job),
                Optional.<Consumer<FollowUp>>of(this::start).filter(any -> JobActions.canRun(job)),
                () -> Links.go(
                        Links.toJob(jobs.planReturn(Visitor.actor(), id()).id())));
        PlanBoard board = new PlanBoard(planSteps, drawings.ofJob(job, planSteps), links);
        int step = query("step")
                .filter(text -> text.matches("\\d{1,6}"))
                .map(Integer::parseInt)
                .orElse(0);
        board.show(new Place(query("order").orElse(Place.START.order()), step));
        board.onMove(this::address);
        return board;
    }

    private void start(FollowUp next) {
        Links.go(Links.toJob(jobs.submit(Visitor.actor(), next.request(), JobTables.titleFor(next.request()), id())
                .id()));
    }

    /** Changes the address alone: through the router, it would be a visit to the page. */
    private void address(Place place) {
        String order = place.order().equals(Place.START.order()) ? "" : "order=" + place.order() + "&";
        getElement()
                .executeJs(
                        "history.replaceState(history.state, '', $0)",
                        Links.toJob(id()) + "?" + order + "step=" + place.step());
    }

    private Component noAnswer(JobView job, Optional<Result> result) {
        String title =
                switch (job.state()) {
                    case CANCELLED -> "Stopped before there was an answer";
                    case FAILED -> "The job failed";
                    default ->
                        job.status() == Status.INFEASIBLE
                                ? "There is no answer within these limits"
                                : "No answer was found";
                };
        String cause = result.flatMap(Result::message).orElse(Objects.toString(job.message(), ""));
        Div card = box(
                "card running",
                new H2(title),
                new Paragraph(PlainWords.of(cause)),
                bullets(result.map(Result::notices).orElse(List.of())));
        if (JobActions.canRun(job)) {
            Div buttons = box("row", primaryLink(JobActions.again(job), "Change the job, and run it again"));
            result.stream()
                    .flatMap(found ->
                            FollowUp.withoutAnswer(contents.request(Visitor.actor(), id()), found.status()).stream())
                    .forEach(next -> buttons.add(button(next.name(), () -> start(next))));
            card.add(buttons);
        }
        return card;
    }
}
