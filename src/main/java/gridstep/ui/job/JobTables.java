package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Span;
import gridstep.grid.Words;
import gridstep.job.Approval;
import gridstep.job.JobState;
import gridstep.job.JobView;
import gridstep.report.Phrases;
import gridstep.report.Purpose;
import gridstep.storage.Texts;
import gridstep.task.Request;
import gridstep.ui.Links;
import gridstep.ui.widget.Table;
import gridstep.ui.widget.Tone;

/** Jobs in a list, and the badges that say where one stands. */
public final class JobTables {
    private JobTables() {}

    /** For a narrow panel. */
    public static Table<JobView> brief() {
        return new Table<JobView>("Jobs")
                .component("Job", job -> box("cell", link(job), words("remark", Phrases.time(job.createdAt()))))
                .component("Outcome", JobTables::outcome);
    }

    static Table<JobView> full(JobDigests digests) {
        return new Table<JobView>("Jobs")
                .component(
                        "Job",
                        job -> box(
                                "cell",
                                link(job),
                                words("remark", job.name().equals(job.purpose()) ? "" : job.purpose())))
                .text("Case", job -> job.caseVersion().name())
                .text("Model", job -> digests.of(job).model())
                .component("Outcome", JobTables::outcome)
                .component(
                        "Result",
                        job -> box(
                                "cell",
                                new Span(digests.of(job).value()),
                                words("remark", digests.of(job).label())))
                .component("Approval", job -> job.verdict() == null ? new Span() : approval(job.approval()))
                .component(
                        "Started by",
                        job -> box(
                                "cell",
                                new Span(job.owner().displayName()),
                                words("remark", Phrases.time(job.createdAt()))));
    }

    /** For a job that its user gave none, so that a search finds it by its purpose. */
    static String titleFor(Request request) {
        return Texts.shortened(Purpose.of(request), Texts.NAME_LENGTH);
    }

    static Span approval(Approval approval) {
        return switch (approval.state()) {
            case DRAFT -> badge(Tone.NEUTRAL, "Draft");
            case SUBMITTED -> badge(Tone.NEUTRAL, "Awaits approval");
            case APPROVED -> badge(Tone.GOOD, "Approved");
            case RETURNED -> badge(Tone.NOTICE, "Returned");
        };
    }

    private static Anchor link(JobView job) {
        return new Anchor(Links.toJob(job.id()), job.name());
    }

    private static Span outcome(JobView job) {
        if (job.verdict() != null) {
            return Outdated.verdict(job.verdict(), job.outdated());
        }
        if (job.state() == JobState.DONE && job.outdated()) {
            return badge(Tone.NOTICE, "Check again");
        }
        if (job.state() == JobState.DONE && job.status() != null) {
            return job.status().hasAnswer() ? badge(Tone.NEUTRAL, "Done") : badge(Tone.NOTICE, "No answer");
        }
        return badge(
                job.state() == JobState.FAILED ? Tone.BAD : Tone.NEUTRAL,
                Words.capitalised(job.state().toString()));
    }
}
