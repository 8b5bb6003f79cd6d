package gridstep.task.result;

import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a case has and lacks, and what can be run on it.
 *
 * @param findings one sentence or a few on each topic, those that are in order too
 * @param support every pair of a job and a model
 */
public record Health(Size size, List<Finding> findings, List<Support> support) {

    public Health {
        findings = List.copyOf(findings);
        support = List.copyOf(support);
    }

    /** @param islands the groups of buses that the case's closed branches join */
    public record Size(
            int buses, int branches, int openBranches, int generators, int areas, int islands, double loadMw) {

        public String text() {
            return Words.count(buses, "bus", "buses") + " in " + Words.count(areas, "area", "areas") + ", "
                    + Words.count(branches, "branch", "branches") + " (" + openBranches + " open), "
                    + Words.count(generators, "generator", "generators") + " and " + Words.number(loadMw)
                    + " MW of load.";
        }
    }

    /**
     * @param topic a heading of a word or two
     * @param warning whether it needs the user's attention; the text then says what would help, if anything would
     */
    public record Finding(String topic, boolean warning, String text) {}

    /** @param obstacle why the job cannot run with that model on the case as it is; null if it can */
    public record Support(
            String job, String model, @Nullable String obstacle) {}

    public boolean supports(String job, String model) {
        return support.contains(new Support(job, model, null));
    }

    /** The whole report for a person, a paragraph to a line. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("Size: " + size.text()));
        findings.forEach(
                finding -> lines.add(finding.topic() + (finding.warning() ? " (!): " : ": ") + finding.text()));
        lines.addAll(supportLines());
        return lines;
    }

    /** Which jobs run with which models, and why the others do not. Jobs that fare alike share a line. */
    public List<String> supportLines() {
        Map<String, Map<String, List<String>>> modelsByObstacle = new LinkedHashMap<>();
        modelsByObstacle.put("", new LinkedHashMap<>());
        for (Support each : support) {
            modelsByObstacle
                    .computeIfAbsent(Objects.requireNonNullElse(each.obstacle(), ""), obstacle -> new LinkedHashMap<>())
                    .computeIfAbsent(each.job(), job -> new ArrayList<>())
                    .add(each.model());
        }
        List<String> lines = new ArrayList<>();
        modelsByObstacle.forEach((obstacle, modelsByJob) -> {
            Map<List<String>, List<String>> jobsByModels = new LinkedHashMap<>();
            modelsByJob.forEach((job, models) -> jobsByModels
                    .computeIfAbsent(models, key -> new ArrayList<>())
                    .add(job));
            jobsByModels.forEach((models, jobs) -> lines.add(((obstacle.isEmpty() ? "Supported: " : "Not supported: ")
                            + Words.list(jobs) + " with " + Words.list(models) + ". " + obstacle)
                    .strip()));
        });
        return lines;
    }
}
