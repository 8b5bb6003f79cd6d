package gridstep.job;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Audit;
import gridstep.account.Role;
import gridstep.grid.InputException;
import gridstep.library.CaseAccess;
import gridstep.storage.Refusal;
import gridstep.storage.Texts;
import gridstep.task.result.Verdict;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;

/** A planner submits a plan, and another person approves or returns it. The audit log keeps every round. */
@ApplicationScoped
@Transactional
public class Approvals {
    private final Access access;
    private final CaseAccess cases;
    private final JobAccess jobs;
    private final JobFiles files;
    private final Audit audit;

    Approvals(Access access, CaseAccess cases, JobAccess jobs, JobFiles files, Audit audit) {
        this.access = access;
        this.cases = cases;
        this.jobs = jobs;
        this.files = files;
        this.audit = audit;
    }

    /** Shows the actor's plan to the approvers who can see its case. The note may be empty. */
    public JobView submit(Actor actor, String id, String note) {
        Job job = jobs.owned(actor, id);
        if (job.verdict == null || job.status == null || !job.status.hasAnswer()) {
            throw Refusal.conflict("This job has no switching plan to approve.");
        }
        if (job.approval == Approval.State.SUBMITTED || job.approval == Approval.State.APPROVED) {
            throw Refusal.conflict("This plan is already " + job.approval + ".");
        }
        requireCurrent(job);
        if (access.holders(Role.APPROVER).stream()
                .noneMatch(approver -> !approver.id().equals(actor.id()) && cases.canSee(approver, job.caseId))) {
            throw Refusal.conflict(
                    "No other approver can see this plan's case. Share the case with an approver first.");
        }
        job.approval = Approval.State.SUBMITTED;
        job.submittedAt = Instant.now();
        job.submissionNote = Texts.optional("comment", note, Texts.PROSE_LENGTH);
        job.decidedBy = null;
        job.decidedAt = null;
        job.decisionComment = null;
        audit.log(actor, "plan.submit", id, note);
        return jobs.view(job);
    }

    public JobView withdraw(Actor actor, String id) {
        Job job = submitted(jobs.owned(actor, id));
        job.approval = Approval.State.DRAFT;
        job.submittedAt = null;
        job.submissionNote = null;
        audit.log(actor, "plan.withdraw", id, "");
        return jobs.view(job);
    }

    /** @param comment may be empty, unless the plan is unsafe */
    public JobView approve(Actor actor, String id, String comment) {
        Job job = toDecide(actor, id);
        requireCurrent(job);
        if (job.verdict == Verdict.Level.UNSAFE && comment.isBlank()) {
            throw new InputException("comment: this plan is unsafe, so write why it may be carried out all the same.");
        }
        audit.log(actor, "plan.approve", id, job.verdict + (comment.isBlank() ? "" : ": " + comment));
        JobView approved = decide(actor, job, Approval.State.APPROVED, comment);
        files.store(actor, approved);
        return approved;
    }

    /** Returns a plan to its planner, who may submit it again. */
    public JobView sendBack(Actor actor, String id, String comment) {
        Job job = toDecide(actor, id);
        if (comment.isBlank()) {
            throw new InputException("comment: tell the planner why the plan is returned.");
        }
        audit.log(actor, "plan.return", id, comment);
        return decide(actor, job, Approval.State.RETURNED, comment);
    }

    private Job toDecide(Actor actor, String id) {
        Job job = jobs.readable(actor, id);
        access.require(actor, Role.APPROVER);
        if (job.ownerId.equals(actor.id())) {
            throw Refusal.forbidden("Another person must approve or return your plan.");
        }
        return submitted(jobs.locked(job).orElseThrow(() -> Refusal.notFound("job")));
    }

    private JobView decide(Actor actor, Job job, Approval.State decision, String comment) {
        job.approval = decision;
        job.decidedBy = actor.id();
        job.decidedAt = Instant.now();
        job.decisionComment = Texts.optional("comment", comment, Texts.PROSE_LENGTH);
        return jobs.view(job);
    }

    private static void requireCurrent(Job job) {
        if (job.isOutdated()) {
            throw Refusal.conflict("This plan comes from an earlier version of the engine, and cannot be approved."
                    + " Check it again, and submit the new job.");
        }
    }

    private static Job submitted(Job job) {
        if (job.approval != Approval.State.SUBMITTED) {
            throw Refusal.conflict("This plan does not wait for approval: its state is " + job.approval + ".");
        }
        return job;
    }
}
