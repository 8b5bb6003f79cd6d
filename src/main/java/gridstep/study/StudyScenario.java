package gridstep.study;

import gridstep.task.result.Status;
import gridstep.task.result.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One step of a study, with what has been found of it so far.
 *
 * @param step the row of the series, from 1
 * @param initialOpen the topology that the step before left
 * @param findings by {@link StudyRequest#key}
 */
public record StudyScenario(int step, List<Integer> initialOpen, Map<String, ResultSummary> findings) {
    /** Costs that are closer than this, relatively, tie. */
    static final double COST_TIE = 1e-6;

    public StudyScenario {
        initialOpen = List.copyOf(initialOpen);
        findings = Map.copyOf(findings);
    }

    public static StudyScenario parse(String json) {
        return StudyJson.read(json, StudyScenario.class).orElseThrow();
    }

    public String toJson() {
        return StudyJson.write(this);
    }

    public StudyScenario with(StudyRequest item, ResultSummary finding) {
        Map<String, ResultSummary> more = new HashMap<>(findings);
        more.put(item.key(), finding);
        return new StudyScenario(step, initialOpen, more);
    }

    public Optional<ResultSummary> finding(StudyRequest item) {
        return Optional.ofNullable(findings.get(item.key()));
    }

    public Optional<ResultSummary.Plan> plan(StudyRequest item) {
        return finding(item).map(ResultSummary::plan);
    }

    public Optional<Target> target() {
        return finding(StudyRequest.TOP).map(ResultSummary::target);
    }

    /** The topology that this step leaves. Without a target, the grid stays as it is. */
    public List<Integer> finalOpen() {
        return target().map(Target::targetOpen).orElse(initialOpen);
    }

    /** The number of necessary actions. */
    public int changes() {
        List<Integer> after = finalOpen();
        return (int) Stream.concat(
                        initialOpen.stream().filter(row -> !after.contains(row)),
                        after.stream().filter(row -> !initialOpen.contains(row)))
                .count();
    }

    public boolean switches() {
        return changes() > 0;
    }

    /** Whether it leaves just these branches open. */
    boolean endsWith(List<Integer> open) {
        return Set.copyOf(finalOpen()).equals(Set.copyOf(open));
    }

    /** Whether no order of the necessary actions alone is free of violations; empty while that is not settled. */
    public Optional<Boolean> critical(Mode mode) {
        if (plan(RequestKind.PLAN.in(mode))
                .filter(plan -> !plan.hasViolation() && plan.actions() == changes())
                .isPresent()) {
            return Optional.of(false);
        }
        return finding(RequestKind.NECESSARY.in(mode)).flatMap(necessary -> {
            ResultSummary.Plan plan = necessary.plan();
            if (plan != null && !plan.hasViolation()) {
                return Optional.of(false);
            }
            return necessary.proven() ? Optional.of(true) : Optional.empty();
        });
    }

    /**
     * The paper's r_f of an embedded model: what its target costs beyond the cheapest that any request of this step found,
     * relatively. It is infinite if the model is proven to have no target.
     */
    public Optional<Double> sacrifice(StudyRequest embedded) {
        if (finding(embedded).map(ResultSummary::status).equals(Optional.of(Status.INFEASIBLE))) {
            return Optional.of(Double.POSITIVE_INFINITY);
        }
        return finding(embedded).map(ResultSummary::cost).map(cost -> {
            double least = cost;
            // The study's first topology may lie more changes away than this step allows.
            Map<String, ResultSummary> rivals = new HashMap<>(findings);
            rivals.remove(StudyRequest.UNSWITCHED.key());
            for (ResultSummary finding : rivals.values()) {
                least = Math.min(least, finding.cost() == null ? least : finding.cost());
                least = Math.min(least, finding.topCost() == null ? least : finding.topCost());
            }
            return cost - least <= COST_TIE * Math.abs(least) ? 0 : (cost - least) / Math.abs(least);
        });
    }
}
