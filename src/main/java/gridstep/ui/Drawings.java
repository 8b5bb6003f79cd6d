package gridstep.ui;

import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.job.JobContents;
import gridstep.job.JobView;
import gridstep.library.CaseAccess;
import gridstep.library.CaseFiles;
import gridstep.library.CaseVersion;
import gridstep.report.PlanSteps;
import gridstep.ui.widget.NetworkView;
import jakarta.enterprise.context.ApplicationScoped;

/** Draws the library's cases, and keeps the layouts that the browser computes or the user adjusts. */
@ApplicationScoped
public class Drawings {
    private final CaseFiles files;
    private final JobContents jobs;
    private final CaseAccess access;

    Drawings(CaseFiles files, JobContents jobs, CaseAccess access) {
        this.files = files;
        this.jobs = jobs;
        this.access = access;
    }

    public NetworkView ofCase(String caseId, Grid grid) {
        Limits limits = Limits.normal(grid, Limits.Settings.DEFAULT);
        return kept(new NetworkView(grid, limits, files.positions(Visitor.actor(), caseId)), caseId);
    }

    /** A job outlives its case, and is drawn all the same. */
    public NetworkView ofJob(JobView job, PlanSteps planSteps) {
        NetworkView view = new NetworkView(
                planSteps.grid(),
                planSteps.limits(),
                jobs.positions(Visitor.actor(), job.id()).map(planSteps::placed));
        CaseVersion used = job.caseVersion();
        // A layout with second busbars is not one of the case.
        return planSteps.phrases().splits().couplers().isEmpty()
                        && !used.deleted()
                        && access.canSee(Visitor.actor(), used.id())
                ? kept(view, used.id())
                : view;
    }

    private NetworkView kept(NetworkView view, String caseId) {
        view.onLayout(layout -> files.keepLayout(Visitor.actor(), caseId, layout));
        return view;
    }
}
