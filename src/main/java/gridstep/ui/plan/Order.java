package gridstep.ui.plan;

import gridstep.report.Phrases;
import gridstep.task.result.Alternative;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Metrics;
import gridstep.task.result.TransitionReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One way to make the move: the result's plan, or another that it is set against.
 *
 * @param key its name in a page's address
 */
record Order(String key, String name, Alternative score) {
    static final String OWN = "plan";

    /** The result's own plan comes first. */
    static List<Order> all(String name, TransitionReport plan) {
        List<Order> orders = new ArrayList<>(List.of(of(name, plan)));
        if (plan.lowestPeak() != null) {
            orders.add(new Order("lowestPeak", "Lowest peak", plan.lowestPeak()));
        }
        orders.add(closeThenOpen(plan));
        orders.add(new Order("oneByOne", "One by one", plan.baselines().oneByOne()));
        return List.copyOf(orders);
    }

    static Order of(String name, TransitionReport plan) {
        Metrics metrics = plan.metrics();
        return new Order(
                OWN,
                name,
                new Alternative(
                        null,
                        metrics.violation(),
                        metrics.switchingCost(),
                        metrics.boundedness(),
                        metrics.volatility(),
                        metrics.peakLoadingPercent(),
                        plan.batches()));
    }

    static Order closeThenOpen(TransitionReport plan) {
        return new Order("closeThenOpen", "Close, then open", plan.baselines().closeThenOpen());
    }

    boolean isScored() {
        return score.batches() != null && score.violation() != null;
    }

    List<BatchReport> batches() {
        return Objects.requireNonNullElse(score.batches(), List.of());
    }

    boolean violates() {
        return score.violation() != null && score.violation() > 0;
    }

    /** How many limits are broken between the two ends, each counted once. */
    long brokenLimits() {
        return batches().stream()
                .flatMap(batch -> Stream.concat(
                        batch.violations().stream(),
                        Stream.ofNullable(batch.violationsBefore()).flatMap(List::stream)))
                .map(violation -> List.of(violation.kind(), violation.element()))
                .distinct()
                .count();
    }

    boolean peaksAboveRating() {
        return Objects.requireNonNullElse(score.peakLoadingPercent(), 0.0) > 100.05;
    }

    /** A dash where there is no state between the two ends, or no rating. */
    String peak() {
        Double peak = score.peakLoadingPercent();
        return Phrases.percent(peak == null || peak == 0 ? null : peak);
    }
}
