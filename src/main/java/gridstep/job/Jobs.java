package gridstep.job;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Audit;
import gridstep.account.Role;
import gridstep.grid.InputException;
import gridstep.library.CaseDeleted;
import gridstep.library.CaseInputs;
import gridstep.library.StoredFiles;
import gridstep.storage.Page;
import gridstep.storage.Paging;
import gridstep.storage.Refusal;
import gridstep.storage.Texts;
import gridstep.storage.Where;
import gridstep.task.CaseData;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.mapping.Replay;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Starts, lists, stops and deletes jobs. {@link JobContents} gives what is in them. */
@ApplicationScoped
@Transactional
public class Jobs {
    private final Access access;
    private final JobAccess jobs;
    private final Admission admission;
    private final Lifecycle lifecycle;
    private final StoredFiles files;
    private final Audit audit;

    Jobs(Access access, JobAccess jobs, Admission admission, Lifecycle lifecycle, StoredFiles files, Audit audit) {
        this.access = access;
        this.jobs = jobs;
        this.admission = admission;
        this.lifecycle = lifecycle;
        this.files = files;
        this.audit = audit;
    }

    /**
     * Queues a request whose {@code case} and {@code series} are library ids.
     *
     * @param title may be empty
     * @throws InputException that starts with the field's name, if the request does not fit its case
     */
    public JobView submit(Actor actor, Request request, String title) {
        return submit(actor, request, title, null);
    }

    /** @param parentId a job that the new one follows from, and is compared with */
    public JobView submit(Actor actor, Request request, String title, @Nullable String parentId) {
        CaseInputs inputs = admission.check(actor, request);
        access.lock(actor.id());
        admission.requireRoom(actor);
        // Identifiers are stored as rows, which is how every page reads a request.
        Job job = Job.create(actor, files.data(inputs).resolved(request), inputs, title, null);
        job.parentId = parentId == null ? null : jobs.readable(actor, parentId).id;
        lifecycle.schedule(actor.id());
        JobView view = jobs.view(job, memoryWarning(request, files.data(inputs)).orElse(null));
        audit.log(
                actor, "job.run", job.id, job.task + " on " + view.caseVersion().name());
        return view;
    }

    /** Empty unless a job is likely to outgrow its solver's memory. It can be started all the same. */
    public Optional<String> memoryWarning(Request request, CaseData data) {
        return admission.memoryWarning(request, data);
    }

    /** Runs a job's request as a new job of the actor's, on the same version of the case. */
    public JobView runAgain(Actor actor, String id) {
        Job earlier = jobs.readable(actor, id);
        return submit(actor, Request.parse(earlier.request), earlier.title, id);
    }

    /** Scores a job's plan with the present engine, as a new job of the actor's. Where it cannot, runs the job again. */
    public JobView checkAgain(Actor actor, String id) {
        Job earlier = jobs.readable(actor, id);
        Request request = Request.parse(earlier.request);
        Optional<Request> check = Recheck.of(request, files.data(earlier.inputs()), resultOf(earlier));
        String title = (check.isPresent() ? "Checked again" : "Run again")
                + (earlier.title.isEmpty() ? "" : ": " + earlier.title);
        return submit(actor, check.orElse(request), Texts.shortened(title, Texts.NAME_LENGTH), id);
    }

    /** Plans the way from a job's target back to its start, once the work that it was for is done. */
    public JobView planReturn(Actor actor, String id) {
        Job earlier = jobs.readable(actor, id);
        access.require(actor, Role.PLANNER);
        Result result = resultOf(earlier);
        Replay replay = new Replay(Request.parse(earlier.request), files.data(earlier.inputs()), result);
        if (result.transition().isEmpty() || !replay.hasReturn()) {
            throw Refusal.conflict("This job has no plan that takes something out or puts it in, so it has no return.");
        }
        return submit(
                actor,
                replay.returning(),
                Texts.shortened("Return after: " + jobs.view(earlier).name(), Texts.NAME_LENGTH),
                id);
    }

    private static Result resultOf(Job job) {
        return Result.parse(JobResult.<JobResult>findByIdOptional(job.id)
                .orElseThrow(() -> JobContents.noResult(job.state))
                .result);
    }

    public JobView get(Actor actor, String id) {
        return jobs.view(jobs.readable(actor, id));
    }

    /** The newest first. */
    public Page<JobView> list(Actor actor, JobFilter filter, Paging paging) {
        Actor now = access.require(actor, Role.VIEWER);
        Where where =
                switch (filter.scope()) {
                    case MINE -> new Where().and("j.ownerId = ? and j.studyId is null", now.id());
                    case SHARED -> jobs.sharedWith(now);
                    case SUBMITTED -> waitingFor(now);
                };
        where.andIfGiven("j.caseId = ?", filter.caseId())
                .andIfGiven("j.state = ?", filter.state())
                .andIfGiven("j.id < ?", filter.before())
                .andContains(
                        "concat(j.title, ' ', j.id, ' ', (select k.name from LibraryCase k where k.id = j.caseId))",
                        filter.search());
        // The order names all the columns of the index job_by_owner, so that both databases read it instead of sorting.
        PanacheQuery<Job> query = filter.scope() == JobFilter.Scope.MINE
                ? Job.find(
                        "from Job j" + where.clause() + " order by j.ownerId, j.studyId, j.id desc", where.parameters())
                : jobs.findShared(where);
        return paging.of(query).map(jobs::view);
    }

    /** How many plans wait for the actor's approval. */
    public long countWaiting(Actor actor) {
        Actor now = access.require(actor, Role.VIEWER);
        return now.has(Role.APPROVER) ? jobs.findShared(waitingFor(now)).count() : 0;
    }

    private Where waitingFor(Actor actor) {
        return jobs.sharedWith(actor)
                .and("j.approval = ?", Approval.State.SUBMITTED)
                .and(actor.has(Role.APPROVER) ? "1 = 1" : "1 = 0");
    }

    /** A queued job ends at once. A running one ends soon, with the best answer so far. One that has ended stays as it is. */
    public JobView cancel(Actor actor, String id) {
        Job job = jobs.owned(actor, id);
        if (!job.state.hasEnded()) {
            lifecycle.cancel(job);
            audit.log(actor, "job.cancel", id, "");
        }
        return jobs.view(job);
    }

    /** Changes what is not null. A shared job can be seen by everyone who can see its case. */
    public JobView update(Actor actor, String id, @Nullable String title, @Nullable Boolean shared) {
        Job job = jobs.owned(actor, id);
        requireOpen(job);
        if (title != null) {
            job.title = Texts.optional("title", title, Texts.NAME_LENGTH);
        }
        if (shared != null && shared != job.shared) {
            job.shared = shared;
            audit.log(actor, "job.share", id, shared ? "with all who see its case" : "private");
        }
        return jobs.view(job);
    }

    public void delete(Actor actor, String id) {
        Job job = jobs.owned(actor, id);
        requireOpen(job);
        if (!job.state.hasEnded()) {
            throw Refusal.conflict("This job is " + job.state + ". Stop it first.");
        }
        if (job.studyId != null) {
            throw Refusal.conflict("This job is part of a study, and is deleted with it.");
        }
        audit.log(
                actor,
                "job.delete",
                id,
                job.task + " on " + files.describe(job.inputs()).name());
        job.delete();
        purgeIfUnused(job.caseId);
    }

    void caseDeleted(@Observes CaseDeleted deleted) {
        purgeIfUnused(deleted.id());
    }

    void purgeIfUnused(String caseId) {
        if (Job.find("caseId", caseId).firstResultOptional().isEmpty()) {
            files.purgeIfDeleted(caseId);
        }
    }

    private static void requireOpen(Job job) {
        if (job.approval == Approval.State.APPROVED) {
            throw Refusal.conflict("This plan is approved, and can no longer be changed or deleted.");
        }
        if (job.approval == Approval.State.SUBMITTED) {
            throw Refusal.conflict("This plan waits for approval. Withdraw it first.");
        }
    }
}
