package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.heading;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.router.Route;
import gridstep.job.JobContents;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.report.PlanSteps;
import gridstep.storage.Refusal;
import gridstep.task.Result;
import gridstep.ui.Drawings;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.plan.SideBySide;
import gridstep.ui.widget.Tone;

/** A job beside the one that it was started from. */
@Route(value = Links.JOBS + "/:id/compare", layout = MainLayout.class)
public class CompareScreen extends Screen {
    private final Jobs jobs;
    private final JobContents contents;
    private final Drawings drawings;

    CompareScreen(Jobs jobs, JobContents contents, Drawings drawings) {
        this.jobs = jobs;
        this.contents = contents;
        this.drawings = drawings;
    }

    @Override
    protected void build() {
        JobView job = jobs.get(Visitor.actor(), id());
        if (job.parentId() == null) {
            throw Refusal.conflict("This job was not started from another.");
        }
        fillWindow();
        add(
                heading(titled(Links.toJob(id()), job.name(), "Side by side")),
                box("pair", side(jobs.get(Visitor.actor(), job.parentId())), side(job)));
    }

    private Component side(JobView job) {
        Result result = contents.result(Visitor.actor(), job.id())
                .orElseThrow(() -> Refusal.conflict("The job has no result yet."));
        PlanSteps planSteps = new PlanSteps(
                contents.request(Visitor.actor(), job.id()), contents.data(Visitor.actor(), job.id()), result);
        Div title = box("row spread", new H2(job.name()), new Anchor(Links.toJob(job.id()), "Open in full"));
        if (job.outdated()) {
            title.addComponentAtIndex(1, badge(Tone.NOTICE, "From an earlier engine; flows solved again"));
        }
        return Outdated.greyedIfSo(job, new SideBySide(title, planSteps, drawings.ofJob(job, planSteps)));
    }
}
