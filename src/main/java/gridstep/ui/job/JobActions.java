package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.fileLink;
import static gridstep.ui.widget.Blocks.iconButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.popover.Popover;
import com.vaadin.flow.component.popover.PopoverPosition;
import com.vaadin.flow.component.textfield.TextField;
import gridstep.account.Role;
import gridstep.job.Approval;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.job.approval.Approvals;
import gridstep.report.Download;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.ui.Links;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Prompt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What the user can do with a job, as the buttons of its heading. */
record JobActions(JobView job, Jobs jobs, Approvals approvals, Consumer<JobView> changed) {

    static boolean isOwn(JobView job) {
        return job.owner().id().equals(Visitor.actor().id()) && Visitor.is(Role.PLANNER);
    }

    static boolean canRun(JobView job) {
        return Visitor.is(Role.PLANNER) && !job.caseVersion().deleted();
    }

    /** Whether it is an embedded run that was started from another plan, and has one to set beside it. */
    static boolean hasRival(JobView job) {
        return job.task() == Task.EMBEDDED && job.parentId() != null && job.verdict() != null;
    }

    static String again(JobView job) {
        return Links.toNewJob(job.caseVersion().id()) + "?from=" + job.id();
    }

    Component[] all(Optional<Result> result) {
        List<Component> actions = new ArrayList<>();
        if (job.study() != null && isOwn(job)) {
            actions.add(buttonLink(Links.STUDIES + "/" + job.study().studyId(), "Its study"));
        }
        if (job.parentId() != null && job.verdict() != null) {
            actions.add(buttonLink(Links.toJob(job.id()) + "/compare", "Side by side"));
        }
        if (result.flatMap(Result::transition)
                .filter(plan -> !plan.batches().isEmpty())
                .isPresent()) {
            actions.add(buttonLink(Links.toJob(job.id()) + "/own", "Try your own"));
        }
        if (canRun(job)) {
            actions.add(buttonLink(again(job), "Run again"));
        }
        result.ifPresent(found -> actions.addAll(downloads(found)));
        if (job.verdict() != null) {
            actions.add(new ApprovalPrompt(job, approvals, changed).opener());
        }
        if (isOwn(job) && job.approval().state() != Approval.State.APPROVED) {
            actions.add(iconButton(VaadinIcon.ELLIPSIS_DOTS_H, "Rename, share or delete", this::edit));
        }
        return actions.toArray(Component[]::new);
    }

    private List<Component> downloads(Result result) {
        Div links = box("menu");
        for (Download download : Download.values()) {
            if (download.existsFor(result)) {
                links.add(link(download));
            }
        }
        links.add(described(
                fileLink("api/jobs/" + job.id() + "/result.json", "result.json"), "The whole result, for programs"));
        Button button = new Button("Download", VaadinIcon.ANGLE_DOWN.create());
        button.setIconAfterText(true);
        Popover menu = new Popover(links);
        menu.setTarget(button);
        menu.setPosition(PopoverPosition.BOTTOM_END);
        menu.setAriaLabel("Downloads");
        menu.setAutofocus(true);
        return List.of(button, menu);
    }

    private Anchor link(Download download) {
        Anchor link = fileLink("api/jobs/" + job.id() + "/" + download.fileName(), download.fileName());
        if (download == Download.SHEET) {
            link.getElement().removeAttribute("download");
            link.setTarget("_blank");
        }
        return described(
                link,
                switch (download) {
                    case SHEET -> "The switching sheet, to print";
                    case PLAN -> "The actions, in order";
                    case FLOWS -> "Every branch after every step";
                    case CASES -> "A MATPOWER file for each step";
                    case FINDINGS -> "All that the verdict rests on";
                    case OUTAGES -> "Every insecure outage, at each moment";
                });
    }

    private static Anchor described(Anchor link, String description) {
        link.add(words("remark", description));
        return link;
    }

    private void edit() {
        TextField title = new TextField("Title", job.title(), "");
        Checkbox shared = new Checkbox("Shared", job.shared());
        shared.setHelperText("Everyone who can see the case can then open this job.");
        new Prompt("This job", title, shared)
                .or("Delete…", this::delete)
                .ask(
                        "Save",
                        () -> changed.accept(
                                jobs.update(Visitor.actor(), job.id(), title.getValue(), shared.getValue())));
    }

    private void delete() {
        new Prompt("Delete the job?", new Paragraph("Its result goes with it, for good.")).ask("Delete", () -> {
            jobs.delete(Visitor.actor(), job.id());
            Links.go(Links.JOBS);
        });
    }
}
