package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.primaryButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import gridstep.account.Person;
import gridstep.account.Role;
import gridstep.grid.Words;
import gridstep.job.Approval;
import gridstep.job.JobView;
import gridstep.job.approval.Approvals;
import gridstep.report.Phrases;
import gridstep.task.result.Verdict;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Prompt;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a plan stands with the approvers, and the step that this user can take. */
record ApprovalPrompt(JobView job, Approvals approvals, Consumer<JobView> changed) {

    Button opener() {
        if (canDecide()) {
            return job.outdated() ? button("Return", this::sendBack) : primaryButton("Approve or return", this::decide);
        }
        boolean canSubmit = JobActions.isOwn(job)
                && !job.outdated()
                && EnumSet.of(Approval.State.DRAFT, Approval.State.RETURNED)
                        .contains(job.approval().state());
        return canSubmit ? primaryButton("Submit for approval", this::submit) : button("Approval", this::inform);
    }

    private boolean canDecide() {
        return job.approval().state() == Approval.State.SUBMITTED
                && Visitor.is(Role.APPROVER)
                && !JobActions.isOwn(job);
    }

    private void submit() {
        TextArea note = new TextArea("Note for the approver");
        note.setHelperText(
                "Another person, who has the approver role and can see the case, approves the plan or returns it.");
        new Prompt("Submit for approval", history(), note)
                .ask("Submit", () -> changed.accept(approvals.submit(Visitor.actor(), job.id(), note.getValue())));
    }

    private void decide() {
        TextArea comment = new TextArea("Comment");
        comment.setHelperText(
                job.verdict() == Verdict.Level.UNSAFE
                        ? "This plan is unsafe. Approving it takes a written reason, which is printed on its sheet."
                        : "Needed to return the plan. An approved plan cannot change.");
        new Prompt("Approve or return", history(), comment)
                .or("Return", () -> changed.accept(approvals.sendBack(Visitor.actor(), job.id(), comment.getValue())))
                .ask("Approve", () -> changed.accept(approvals.approve(Visitor.actor(), job.id(), comment.getValue())));
    }

    private void sendBack() {
        TextArea comment = new TextArea("Comment");
        new Prompt("Return the plan", history(), comment)
                .ask(
                        "Return the plan",
                        () -> changed.accept(approvals.sendBack(Visitor.actor(), job.id(), comment.getValue())));
    }

    private void inform() {
        Prompt prompt = new Prompt("Approval", history());
        if (job.approval().state() == Approval.State.SUBMITTED && JobActions.isOwn(job)) {
            prompt.or("Withdraw", () -> changed.accept(approvals.withdraw(Visitor.actor(), job.id())));
        }
        prompt.open();
    }

    private Component history() {
        Approval approval = job.approval();
        Verdict.Level level = Objects.requireNonNull(job.verdict());
        Div history = box("actions", box("row", Outdated.verdict(level, job.outdated()), JobTables.approval(approval)));
        if (approval.submittedAt() != null) {
            history.add(event("Submitted", job.owner(), approval.submittedAt(), approval.note()));
        }
        if (approval.decidedBy() != null && approval.decidedAt() != null) {
            history.add(event(
                    Words.capitalised(approval.state().toString()),
                    approval.decidedBy(),
                    approval.decidedAt(),
                    approval.comment()));
        }
        if (job.outdated() && approval.state() != Approval.State.APPROVED) {
            history.add(
                    hint("A result of an earlier engine cannot be approved. Check it again, and submit the new job."));
        }
        return history;
    }

    private static Component event(String what, Person who, Instant when, @Nullable String comment) {
        return new Div(
                hint(what + " by " + who.displayName() + " on " + Phrases.time(when)),
                words("quote", Objects.toString(comment, "")));
    }
}
