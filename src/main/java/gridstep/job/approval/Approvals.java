package gridstep.job.approval;

import gridstep.account.Access;
import gridstep.account.Actor;
import gridstep.account.Audit;
import gridstep.account.Person;
import gridstep.account.Role;
import gridstep.grid.InputException;
import gridstep.job.Approval;
import gridstep.job.ApprovalStore;
import gridstep.job.JobView;
import gridstep.job.Jobs;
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
    private final Jobs jobs;
    private final ApprovalStore approvals;
    private final JobFiles files;
    private final Audit audit;

    Approvals(Access access, CaseAccess cases, Jobs jobs, ApprovalStore approvals, JobFiles files, Audit audit) {
        this.access = access;
        this.cases = cases;
        this.jobs = jobs;
        this.approvals = approvals;
        this.files = files;
        this.audit = audit;
    }

    /** Shows the actor's plan to the approvers who can see its case. The note may be empty. */
    public JobView submit(Actor actor, String id, String note) {
        JobView job = approvals.lockOwned(actor, id);
        if (job.verdict() == null || job.status() == null || !job.status().hasAnswer()) {
            throw Refusal.conflict("This job has no switching plan to approve.");
        }
        if (job.approval().state() == Approval.State.SUBMITTED || job.approval().state() == Approval.State.APPROVED) {
            throw Refusal.conflict("This plan is already " + job.approval().state() + ".");
        }
        requireCurrent(job);
        if (access.holders(Role.APPROVER).stream()
                .noneMatch(approver -> !approver.id().equals(actor.id())
                        && cases.canSee(approver, job.caseVersion().id()))) {
            throw Refusal.conflict(
                    "No other approver can see this plan's case. Share the case with an approver first.");
        }
        String text = Texts.optional("comment", note, Texts.PROSE_LENGTH);
        audit.log(actor, "plan.submit", id, note);
        return approvals.store(job, new Approval(Approval.State.SUBMITTED, Instant.now(), text, null, null, null));
    }

    public JobView withdraw(Actor actor, String id) {
        JobView job = submitted(approvals.lockOwned(actor, id));
        audit.log(actor, "plan.withdraw", id, "");
        return approvals.store(job, new Approval(Approval.State.DRAFT, null, null, null, null, null));
    }

    /** @param comment may be empty, unless the plan is unsafe */
    public JobView approve(Actor actor, String id, String comment) {
        JobView job = toDecide(actor, id);
        requireCurrent(job);
        if (job.verdict() == Verdict.Level.UNSAFE && comment.isBlank()) {
            throw new InputException("comment: this plan is unsafe, so write why it may be carried out all the same.");
        }
        audit.log(actor, "plan.approve", id, job.verdict() + (comment.isBlank() ? "" : ": " + comment));
        JobView approved = decide(actor, job, Approval.State.APPROVED, comment);
        files.store(actor, approved);
        return approved;
    }

    /** Returns a plan to its planner, who may submit it again. */
    public JobView sendBack(Actor actor, String id, String comment) {
        JobView job = toDecide(actor, id);
        if (comment.isBlank()) {
            throw new InputException("comment: tell the planner why the plan is returned.");
        }
        audit.log(actor, "plan.return", id, comment);
        return decide(actor, job, Approval.State.RETURNED, comment);
    }

    private JobView toDecide(Actor actor, String id) {
        JobView job = jobs.get(actor, id);
        access.require(actor, Role.APPROVER);
        if (job.owner().id().equals(actor.id())) {
            throw Refusal.forbidden("Another person must approve or return your plan.");
        }
        return submitted(approvals.lock(job));
    }

    private JobView decide(Actor actor, JobView job, Approval.State decision, String comment) {
        Approval asked = job.approval();
        Person approver = access.person(actor.id());
        String text = Texts.optional("comment", comment, Texts.PROSE_LENGTH);
        return approvals.store(
                job, new Approval(decision, asked.submittedAt(), asked.note(), approver, Instant.now(), text));
    }

    private static void requireCurrent(JobView job) {
        if (job.outdated()) {
            throw Refusal.conflict("This plan comes from an earlier version of the engine, and cannot be approved."
                    + " Check it again, and submit the new job.");
        }
    }

    private static JobView submitted(JobView job) {
        if (job.approval().state() != Approval.State.SUBMITTED) {
            throw Refusal.conflict("This plan does not wait for approval: its state is "
                    + job.approval().state() + ".");
        }
        return job;
    }
}
