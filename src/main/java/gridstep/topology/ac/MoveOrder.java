package gridstep.topology.ac;

import gridstep.opf.ac.AcOptimum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Orders the branches that a search might switch next. What a branch loses at the nodal prices is a first-order estimate, and
 * the gain that it last brought is a measured but stale one, so the two take turns.
 */
final class MoveOrder {
    /** A branch is worth another try once its loss has grown by this share. */
    private static final double GROWTH = 0.5;

    private final AcPricer pricer;
    private final int[] useful;
    private final Map<Integer, Trial> trials = new HashMap<>();

    private record Trial(double gain, double estimate) {}

    MoveOrder(AcPricer pricer) {
        this.pricer = pricer;
        useful = pricer.problem().useful();
    }

    /** @param fresh so many lead the order by their estimate alone */
    List<Integer> at(AcOptimum node, int fresh) {
        Map<Integer, Double> estimates = new HashMap<>();
        Arrays.stream(useful).forEach(branch -> estimates.put(branch, estimate(node, branch)));
        Comparator<Integer> byEstimate = Comparator.comparingDouble(branch -> -estimates.getOrDefault(branch, 0.0));
        List<Integer> measured = trials.keySet().stream()
                .sorted(Comparator.<Integer>comparingDouble(branch -> -gain(branch))
                        .thenComparing(branch -> branch))
                .toList();
        List<Integer> estimated = Arrays.stream(useful)
                .boxed()
                .filter(branch -> hasGrown(branch, estimates.getOrDefault(branch, 0.0)))
                .sorted(byEstimate)
                .toList();
        Set<Integer> order = Arrays.stream(useful)
                .boxed()
                .sorted(byEstimate)
                .limit(fresh)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (int place = 0; place < useful.length; place++) {
            // Those that did not gain come back only after every second place.
            if (place < measured.size() && gain(measured.get(place)) > 0) {
                order.add(measured.get(place));
            } else if (place % 2 == 0) {
                measured.stream()
                        .filter(branch -> !order.contains(branch))
                        .findFirst()
                        .ifPresent(order::add);
            }
            if (place < estimated.size()) {
                order.add(estimated.get(place));
            }
        }
        order.addAll(measured);
        return List.copyOf(order);
    }

    void record(AcOptimum node, int branch, double gain) {
        trials.put(branch, new Trial(gain, estimate(node, branch)));
    }

    private double gain(int branch) {
        return Objects.requireNonNull(trials.get(branch)).gain;
    }

    private boolean hasGrown(int branch, double estimate) {
        Trial last = trials.get(branch);
        return last == null || estimate > last.estimate + GROWTH * Math.abs(last.estimate);
    }

    private double estimate(AcOptimum node, int branch) {
        // A split's coupler has no estimate, but it is in the grid because opening it was found to pay.
        if (pricer.problem().couplers().branches().contains(branch)) {
            return Double.MAX_VALUE;
        }
        return (node.topology().isClosed(branch) ? 1 : -1) * pricer.loss(node, branch);
    }
}
