package gridstep.transition.search;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.Plan;
import gridstep.transition.StateSpace;
import gridstep.transition.TransitionProblem;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Beam search over orders of single actions, for a move of any size. After each action, only the best orders are kept. */
final class Beam {
    private static final int WIDEST = 48;

    private final FlowCache flows;
    private final TransitionProblem problem;
    private final StateSpace space;
    private final double[] endVector;
    private final Comparator<Order> rank;

    private record Order(
            Topology at, Plan plan, long peak, long violation, double outsideSquared, double travelled, double toEnd) {}

    Beam(FlowCache flows) {
        this.flows = flows;
        problem = flows.transition().problem();
        space = flows.transition().space();
        endVector = space.vector(flows.transition().end());
        rank = Comparator.comparingLong(Order::peak)
                .thenComparingLong(Order::violation)
                .thenComparingDouble(order -> problem.ranking()
                        .weights()
                        .shape(Math.sqrt(order.outsideSquared()), order.travelled() + order.toEnd()));
    }

    Optional<Plan> run(Budget budget) {
        int actions = problem.necessary().length;
        List<Order> beam = List.of(new Order(problem.initial(), Plan.EMPTY, 0, 0, 0, 0, 0));
        for (int left = actions; left > 0; left--) {
            Map<Topology, Order> next = new LinkedHashMap<>();
            for (Order order : beam) {
                for (int branch : order.at().changesTo(problem.target())) {
                    if (budget.isSpent()) {
                        return Optional.empty();
                    }
                    extended(order, branch)
                            .ifPresent(longer -> next.merge(
                                    longer.at(),
                                    longer,
                                    (known, other) -> rank.compare(known, other) <= 0 ? known : other));
                }
            }
            // An order of the beam needs about left² / 2 more solves, and each may be done twice.
            double affordable = 0.5 * budget.remainingSeconds() / (flows.secondsPerSolve() * left * left + 1e-9);
            beam = next.values().stream()
                    .sorted(rank)
                    .limit((long) Math.max(1, Math.min(WIDEST, affordable)))
                    .toList();
        }
        return beam.stream().findFirst().map(Order::plan);
    }

    private Optional<Order> extended(Order order, int branch) {
        Topology next = order.at().switched(branch);
        FlowSummary before = flows.at(order.at(), true);
        FlowSummary after = flows.at(next, true);
        if (after.normal() >= FlowSummary.FORBIDDEN
                || before.forbidsClosing(branch)
                || before.isUndoneBy(after)
                || !flows.isSecure(next)) {
            return Optional.empty();
        }
        double[] x = flows.vector(next);
        int done = order.plan().size();
        return Optional.of(new Order(
                next,
                order.plan().replacing(done, done, new Plan(List.of(Batch.of(branch)))),
                Math.max(order.peak(), next.equals(problem.target()) ? 0 : after.peak()),
                order.violation() + after.normal(),
                order.outsideSquared() + problem.ranking().weights().duration(done) * space.outsideSquared(x),
                order.travelled() + space.distance(flows.vector(order.at()), x),
                space.distance(x, endVector)));
    }
}
