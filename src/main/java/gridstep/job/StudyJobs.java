package gridstep.job;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.library.CaseInputs;
import gridstep.storage.Texts;
import gridstep.task.Request;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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
        Job job = Job.<Job>find("studyId = ?1 and studyKey = ?2", part.studyId(), part.key())
                .firstResultOptional()
                .orElseGet(() -> Job.create(access.onBehalfOf(ownerId), request, inputs, title, part));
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

    private static List<Job> of(Actor actor, String studyId) {
        return Job.list("studyId = ?1 and ownerId = ?2 order by id", Texts.storable(studyId), actor.id());
    }
}
