package gridstep.job;

import gridstep.account.Actor;
import gridstep.grid.Coordinates;
import gridstep.library.StoredFiles;
import gridstep.storage.Refusal;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** What a job was asked, what it ran on, and what it found. Whoever can see a job can see these, even if its case is deleted. */
@ApplicationScoped
@Transactional
public class JobContents {
    private final JobAccess jobs;
    private final StoredFiles files;

    JobContents(JobAccess jobs, StoredFiles files) {
        this.jobs = jobs;
        this.files = files;
    }

    /** Its {@code case} and {@code series} are the ids of the exact files, so it can be submitted again, with changes. */
    public Request request(Actor actor, String id) {
        return Request.parse(jobs.readable(actor, id).request);
    }

    /** The version of the case that the job used, with its series. */
    public CaseData data(Actor actor, String id) {
        return files.data(jobs.readable(actor, id).inputs());
    }

    /** Empty until the job ends, and if it ended without one. */
    public Optional<Result> result(Actor actor, String id) {
        return resultJson(actor, id).map(Result::parse);
    }

    /** The result exactly as it was stored. */
    public Optional<String> resultJson(Actor actor, String id) {
        return JobResult.<JobResult>findByIdOptional(jobs.readable(actor, id).id)
                .map(stored -> stored.result);
    }

    /** What the job's series calls its step; empty if it has no series, or that has no times. */
    public String seriesTime(Actor actor, String id) {
        Job job = jobs.readable(actor, id);
        String seriesId = job.seriesId;
        return seriesId == null
                ? ""
                : Request.parse(job.request)
                        .find(Field.STEP)
                        .map(step -> files.series(seriesId).step(step).time())
                        .orElse("");
    }

    /** Where to draw the buses of the job's case. */
    public Optional<Coordinates> positions(Actor actor, String id) {
        return files.positions(actor, jobs.readable(actor, id).caseId);
    }

    /** The refusal for a job without a result. */
    public static Refusal noResult(JobState state) {
        return Refusal.conflict("This job has no result: its state is " + state + ".");
    }
}
