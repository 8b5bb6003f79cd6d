package gridstep.job;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.library.CaseAccess;
import gridstep.library.StoredFiles;
import gridstep.report.EarlierEngine;
import gridstep.report.Purpose;
import gridstep.storage.Ids;
import gridstep.storage.Refusal;
import gridstep.storage.Where;
import gridstep.task.Request;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who may see a job. Its owner always can. Others need to see its case, and the job must be shared or approved, or they
 * must be approvers and the job submitted.
 */
@ApplicationScoped
class JobAccess {
    private final Access access;
    private final CaseAccess cases;
    private final StoredFiles files;

    JobAccess(Access access, CaseAccess cases, StoredFiles files) {
        this.access = access;
        this.cases = cases;
        this.files = files;
    }

    /** The jobs of other people that the actor can see. */
    Where sharedWith(Actor actor) {
        List<Approval.State> open = actor.has(Role.APPROVER)
                ? List.of(Approval.State.SUBMITTED, Approval.State.RETURNED, Approval.State.APPROVED)
                : List.of(Approval.State.APPROVED);
        return cases.visibleTo(actor).and("j.ownerId <> ?", actor.id()).and("j.shared or j.approval in ?", open);
    }

    /** @param where as {@link #sharedWith} gives it, perhaps with more conditions on the job {@code j} */
    PanacheQuery<Job> findShared(Where where) {
        return Job.find(
                "select j from Job j join LibraryCase c on c.id = j.caseId" + where.clause() + " order by j.id desc",
                where.parameters());
    }

    Job readable(Actor actor, String id) {
        Actor now = access.require(actor, Role.VIEWER);
        return Ids.<Job>find(id, key -> Job.findById(key))
                .filter(job -> job.ownerId.equals(now.id())
                        || findShared(sharedWith(now).and("j.id = ?", id))
                                .firstResultOptional()
                                .isPresent())
                .orElseThrow(() -> Refusal.notFound("job"));
    }

    /** The actor's own job, locked. */
    Job owned(Actor actor, String id) {
        Job job = readable(actor, id);
        access.require(actor, Role.PLANNER);
        if (!job.ownerId.equals(actor.id())) {
            throw Refusal.forbidden(
                    "Only its owner, " + access.person(job.ownerId).displayName() + ", can do this to the job.");
        }
        return locked(job).orElseThrow(() -> Refusal.notFound("job"));
    }

    /**
     * The job as it stands once its owner's lock is held; empty if it has been deleted. Every change of a job's state
     * takes that one lock, which also guards the count of the owner's jobs.
     */
    Optional<Job> locked(Job job) {
        access.lock(job.ownerId);
        Job.flush();
        Job.getEntityManager().detach(job);
        return Job.findByIdOptional(job.id);
    }

    JobView view(Job job) {
        return view(job, job.isOutdated() ? EarlierEngine.RESULT : null);
    }

    JobView view(Job job, @Nullable String notice) {
        String decidedBy = job.decidedBy;
        return new JobView(
                job.id,
                job.title,
                Purpose.of(Request.parse(job.request)),
                job.task,
                files.describe(job.inputs()),
                access.person(job.ownerId),
                job.shared,
                job.state,
                job.progress(),
                job.cancelRequested && !job.state.hasEnded(),
                job.attempt,
                job.message,
                job.status,
                job.verdict,
                job.status == null ? null : job.best,
                job.isOutdated(),
                notice,
                new Approval(
                        job.approval,
                        job.submittedAt,
                        job.submissionNote,
                        decidedBy == null ? null : access.person(decidedBy),
                        job.decidedAt,
                        job.decisionComment),
                job.parentId,
                job.study(),
                job.createdAt,
                job.startedAt,
                job.endedAt);
    }
}
