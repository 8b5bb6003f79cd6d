package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.heading;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.router.Route;
import gridstep.job.JobContents;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.report.PlanSteps;
import gridstep.storage.Refusal;
import gridstep.task.CaseData;
import gridstep.task.Result;
import gridstep.ui.Drawings;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.plan.OwnPlanBoard;

/** A job's move, for the user to arrange. */
@Route(value = Links.JOBS + "/:id/own", layout = MainLayout.class)
public class OwnPlanScreen extends Screen {
    private final Jobs jobs;
    private final JobContents contents;
    private final Drawings drawings;

    OwnPlanScreen(Jobs jobs, JobContents contents, Drawings drawings) {
        this.jobs = jobs;
        this.contents = contents;
        this.drawings = drawings;
    }

    @Override
    protected void build() {
        JobView job = jobs.get(Visitor.actor(), id());
        CaseData data = contents.data(Visitor.actor(), id());
        PlanSteps planSteps = new PlanSteps(contents.request(Visitor.actor(), id()), data, plan(contents, id()));
        OwnPlanBoard board = new OwnPlanBoard(planSteps, data, drawings.ofJob(job, planSteps));
        Button keep = button(
                "Keep as a job",
                () -> Links.go(Links.toJob(jobs.submit(Visitor.actor(), board.request(), "My own plan", id())
                        .id())));
        keep.setVisible(JobActions.canRun(job));
        fillWindow();
        add(heading(titled(Links.toJob(id()), job.name(), "Try your own plan"), keep));
        if (job.outdated()) {
            add(Outdated.notice(job, jobs));
        }
        add(board);
    }

    /** @throws Refusal if the job has none */
    static Result plan(JobContents contents, String id) {
        return contents.result(Visitor.actor(), id)
                .filter(result -> result.transition().isPresent())
                .orElseThrow(() -> Refusal.conflict("This job has no switching plan."));
    }
}
