package gridstep.ui.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import gridstep.grid.Words;
import gridstep.job.JobContents;
import gridstep.job.JobView;
import gridstep.report.Worth;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Names;
import jakarta.enterprise.context.ApplicationScoped;

/** What a list shows of each job's result. Results are large and never change, so each is read once. */
@ApplicationScoped
class JobDigests {
    private static final int MOST_KEPT = 10_000;
    private static final Digest NONE = new Digest("", "", "");

    private final JobContents contents;
    private final Cache<String, Digest> kept =
            Caffeine.newBuilder().maximumSize(MOST_KEPT).build();

    /** @param label what the value is, such as "Saving" */
    record Digest(String model, String label, String value) {}

    JobDigests(JobContents contents) {
        this.contents = contents;
    }

    /** @param job one that the visitor may see */
    Digest of(JobView job) {
        return job.status() == null
                ? NONE
                : kept.get(
                        job.id(),
                        id -> contents.result(Visitor.actor(), id)
                                .map(result -> digest(contents.request(Visitor.actor(), id), result))
                                .orElse(NONE));
    }

    private static Digest digest(Request request, Result result) {
        String model = result.model().map(Names::model).orElse("");
        return result.supply()
                .filter(supply -> supply.restoredMw() != 0)
                .map(supply -> new Digest(model, "Load restored", Words.number(supply.restoredMw()) + " MW"))
                .or(() -> Worth.of(request, result).map(worth -> new Digest(model, worth.label(), worth.value())))
                .or(() -> result.outages()
                        .map(outages ->
                                new Digest(model, "Insecure outages", String.valueOf(outages.insecureOutages()))))
                .orElse(new Digest(model, "", ""));
    }
}
