package gridstep.transition.search;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Ranking;
import gridstep.transition.Rules;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Large neighbourhood search for a plan that is too long for the exact search. Each window of consecutive batches is a small
 * transition, which is solved exactly. The evaluator decides whether the whole plan improves.
 */
final class WindowSearch {
    private static final int NARROWEST = 6;

    private final FlowCache flows;
    private final Evaluator evaluator;
    private final Ranking ranking;
    private final Rules rules;
    private final Set<List<Topology>> tried = new HashSet<>();

    /** @param rules they must not limit the number of batches, nor allow extra actions */
    WindowSearch(FlowCache flows, Evaluator evaluator, Rules rules) {
        this.flows = flows;
        this.evaluator = evaluator;
        this.rules = rules;
        ranking = evaluator.transition().problem().ranking();
    }

    /** Uses ever wider windows, up to the given number of actions. */
    Evaluation improve(Evaluation first, int widest, Budget budget) {
        Evaluation best = first;
        for (int width = NARROWEST; width <= widest; width += 2) {
            for (int start = 0; start < best.plan().size() && !budget.isSpent(); start++) {
                Optional<Evaluation> better = replan(best, start, width, budget);
                if (better.isPresent()) {
                    best = better.get();
                    start = -1;
                }
                budget.report(
                        "Improving the order of a large move",
                        best.score().violation() * LimitCheck.RESOLUTION,
                        Double.NaN);
            }
        }
        return best;
    }

    private Optional<Evaluation> replan(Evaluation current, int first, int width, Budget budget) {
        Plan plan = current.plan();
        int end = first;
        for (int actions = 0;
                end < plan.size() && actions + plan.batches().get(end).size() <= width;
                end++) {
            actions += plan.batches().get(end).size();
        }
        List<Topology> topologies =
                plan.topologies(evaluator.transition().problem().initial());
        if (end == first || !tried.add(List.of(topologies.get(first), topologies.get(end)))) {
            return Optional.empty();
        }
        int last = end;
        double outside = evaluator.boundednessSquared(current.steps(), batch -> batch < first || batch >= last - 1);
        var segment = new ExactSearch.Segment(
                topologies.get(first), topologies.get(end), new ShapeSearch.Context(outside, first));
        return ExactSearch.run(flows, segment, rules, current.score().violation(), budget.quiet())
                .plan()
                .flatMap(middle -> evaluator.ifAccepted(plan.replacing(first, last, middle), rules, budget))
                .filter(other -> ranking.prefers(other.score(), current.score()));
    }
}
