package gridstep.job.approval;

import gridstep.account.Actor;
import gridstep.account.Person;
import gridstep.job.Approval;
import gridstep.job.JobContents;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.library.FileView;
import gridstep.report.Download;
import gridstep.report.Phrases;
import gridstep.report.PlanSteps;
import gridstep.report.Provenance;
import gridstep.storage.Refusal;
import gridstep.task.Result;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** A job's downloads. Those of an approved plan were stored with the approval; all others are written on request. */
@ApplicationScoped
public class JobFiles {
    private final Jobs jobs;
    private final JobContents contents;

    JobFiles(Jobs jobs, JobContents contents) {
        this.jobs = jobs;
        this.contents = contents;
    }

    /** The result exactly as it was stored. */
    public String resultJson(Actor actor, JobView job) {
        return contents.resultJson(actor, job.id()).orElseThrow(() -> JobContents.noResult(job.state()));
    }

    /** It opens no transaction of its own, since solving the flows of a large case takes a while. */
    public byte[] get(Actor actor, JobView job, Download download) {
        return approvedFile(actor, job.id(), download).orElseGet(() -> {
            Result result = Result.parse(resultJson(actor, job));
            if (!download.existsFor(result)) {
                throw Refusal.conflict("This job has no switching plan, so there is no " + download.fileName() + ".");
            }
            return download.write(planSteps(actor, job, result), provenance(actor, job));
        });
    }

    /** Empty unless the plan is approved, and its files were stored then. */
    @Transactional
    Optional<byte[]> approvedFile(Actor actor, String id, Download download) {
        return ApprovedFile.of(jobs.get(actor, id).id(), download);
    }

    /** Joins the approval's transaction, so a plan is approved with all its files or not at all. */
    void store(Actor approver, JobView approved) {
        PlanSteps planSteps = planSteps(approver, approved, Result.parse(resultJson(approver, approved)));
        Provenance provenance = provenance(approver, approved);
        for (Download download : Download.values()) {
            ApprovedFile.create(approved.id(), download, download.write(planSteps, provenance));
        }
    }

    private PlanSteps planSteps(Actor actor, JobView job, Result result) {
        return new PlanSteps(contents.request(actor, job.id()), contents.data(actor, job.id()), result);
    }

    private Provenance provenance(Actor actor, JobView job) {
        Approval approval = job.approval();
        Person approver = approval.decidedBy();
        Instant at = approval.decidedAt();
        FileView version = job.caseVersion().version();
        return new Provenance(
                job.caseVersion().name(),
                version.number(),
                version.sha256(),
                approval.state() != Approval.State.APPROVED || approver == null || at == null
                        ? null
                        : new Provenance.Approval(
                                approver.displayName() + " (" + approver.name() + ")",
                                at,
                                Objects.requireNonNullElse(approval.comment(), "")),
                new Provenance.Job(
                        job.id(),
                        job.owner().displayName() + ", " + Phrases.time(job.createdAt()),
                        job.title(),
                        contents.seriesTime(actor, job.id()),
                        contents.positions(actor, job.id()).orElse(null)));
    }
}
