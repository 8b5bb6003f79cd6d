package gridstep.job;

import gridstep.account.Actor;
import gridstep.account.Person;
import gridstep.storage.Refusal;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;

/** Locks a job and stores its approval, inside the caller's transaction. The rules of approval are the caller's. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class ApprovalStore {
    private final JobAccess jobs;

    ApprovalStore(JobAccess jobs) {
        this.jobs = jobs;
    }

    /** The actor's own job, locked. */
    public JobView lockOwned(Actor actor, String id) {
        return jobs.view(jobs.owned(actor, id));
    }

    /** A job as it stands once its owner's lock is held. */
    public JobView lock(JobView job) {
        return Job.<Job>findByIdOptional(job.id())
                .flatMap(jobs::locked)
                .map(jobs::view)
                .orElseThrow(() -> Refusal.notFound("job"));
    }

    public JobView store(JobView locked, Approval approval) {
        Job job = Job.findById(locked.id());
        Person approver = approval.decidedBy();
        job.approval = approval.state();
        job.submittedAt = approval.submittedAt();
        job.submissionNote = approval.note();
        job.decidedBy = approver == null ? null : approver.id();
        job.decidedAt = approval.decidedAt();
        job.decisionComment = approval.comment();
        return jobs.view(job);
    }
}
