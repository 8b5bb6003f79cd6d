package gridstep.job;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.library.CaseInputs;
import gridstep.storage.Refusal;
import gridstep.storage.Texts;
import gridstep.study.ResultSummary;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.result.Status;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The jobs of a study. They take their owner's places like any others, but after the owner's own jobs, and they do not
 * count toward the limit on waiting jobs. Whoever keeps the study checks who may start it, and audits it.
 */
@ApplicationScoped
@Transactional
public class StudyJobs {
    private final Access access;
    private final JobAccess jobAccess;
    private final Jobs jobs;
    private final Admission admission;
    private final Lifecycle lifecycle;

    StudyJobs(Access access, JobAccess jobAccess, Jobs jobs, Admission admission, Lifecycle lifecycle) {
        this.access = access;
        this.jobAccess = jobAccess;
        this.jobs = jobs;
        this.admission = admission;
        this.lifecycle = lifecycle;
    }

    /** Checks a study's first request as {@link Jobs#submit} would, and gives the files for all its jobs. */
    public CaseInputs admit(Actor actor, Request request) {
        return admission.check(actor, request);
    }

    /**
     * Queues a request, unless the study already has a job with this key. It refuses nothing, so an observer of {@link
     * JobEnded} can call it; a request that does not fit its case becomes a failed job.
     */
    public JobView submit(String ownerId, StudyPart part, Request request, CaseInputs inputs, String title) {
        access.lock(ownerId);
        Job job = find(part).orElseGet(() -> Job.create(access.onBehalfOf(ownerId), request, inputs, title, part));
        lifecycle.schedule(ownerId);
        return jobAccess.view(job);
    }

    /** The actor's jobs in a study, the oldest first. */
    public List<JobView> list(Actor actor, String studyId) {
        access.require(actor, Role.VIEWER);
        return of(actor, studyId).stream().map(jobAccess::view).toList();
    }

    public void cancel(Actor actor, String studyId) {
        access.lock(access.require(actor, Role.PLANNER).id());
        // The newest first, so that no waiting job takes the place of one that has just been stopped.
        List<Job> newestFirst = new ArrayList<>(of(actor, studyId));
        Collections.reverse(newestFirst);
        newestFirst.stream().filter(job -> !job.state.hasEnded()).forEach(lifecycle::cancel);
    }

    /** Deletes a study's jobs. A plan that has been submitted or approved stays, as a job of its own. */
    public void delete(Actor actor, String studyId) {
        cancel(actor, studyId);
        List<Job> all = of(actor, studyId);
        for (Job job : all) {
            if (job.approval == Approval.State.DRAFT) {
                job.delete();
            } else {
                job.studyId = null;
                job.studyKey = null;
            }
        }
        all.stream().map(job -> job.caseId).distinct().forEach(jobs::purgeIfUnused);
        lifecycle.schedule(actor.id());
    }

    public String idOf(StudyPart part) {
        return find(part).orElseThrow(() -> Refusal.notFound("job")).id;
    }

    /** Takes the unfinished jobs' keys from them, so that their interrupted answers do not count and new jobs can replace them. */
    public void releaseKeys(String studyId) {
        Job.update(
                "studyKey = id where studyId = ?1 and state in ?2",
                studyId,
                List.of(JobState.QUEUED, JobState.RUNNING));
    }

    /** What a job that has just ended found, or why it found nothing. */
    public ResultSummary summary(JobEnded ended) {
        JobResult stored = JobResult.findById(ended.id());
        if (stored != null) {
            return ResultSummary.of(Result.parse(stored.result));
        }
        return ended.state() == JobState.CANCELLED
                ? ResultSummary.none(Status.UNKNOWN, "Its job was stopped.")
                : ResultSummary.none(
                        Status.ERROR,
                        Objects.requireNonNullElse(Job.<Job>findById(ended.id()).message, "Its job failed."));
    }

    private static Optional<Job> find(StudyPart part) {
        return Job.<Job>find("studyId = ?1 and studyKey = ?2", part.studyId(), part.key())
                .firstResultOptional();
    }

    private static List<Job> of(Actor actor, String studyId) {
        return Job.list("studyId = ?1 and ownerId = ?2 order by id", Texts.storable(studyId), actor.id());
    }
}
