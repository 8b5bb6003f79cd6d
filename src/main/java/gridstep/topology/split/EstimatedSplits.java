package gridstep.topology.split;

import gridstep.flow.State;
import gridstep.grid.Dispatch;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.Objective;
import gridstep.solver.Budget;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits in a model with voltages, one more at each level. The DC factors move a solved topology's active flows, while its reactive
 * flows stay. The splits that then promise the least overload and the least losses are priced. It proves nothing.
 */
final class EstimatedSplits {
    /** So many are priced for each parent, and of those so many of one bus. */
    private static final int SHORTLIST = 12;

    private static final int EACH_BUS = 3;

    /** Where the dispatch is chosen, a branch at its rating holds it back, and relief down to this share is worth having. */
    private static final double BINDING = 0.9;

    /** Where limits are to be kept, a per unit above one counts as so many of losses. */
    private static final double OVERLOAD_WEIGHT = 2;

    private final TopProblem problem;
    private final SplitIncumbent incumbent;
    private final SplitSpace space;
    private final Children children = new Children();

    private record Estimate(SplitTarget target, double value) {}

    EstimatedSplits(SplitIncumbent incumbent, SplitSpace space) {
        this.incumbent = incumbent;
        this.space = space;
        problem = incumbent.problem;
    }

    /** @param start the initial topology's dispatch, which need not fit */
    void run(Dispatch start, Budget budget) {
        for (int size = 1; size <= incumbent.mostUsefulChanges(space.maxChanges()) && !budget.isSpent(); size++) {
            Candidate known = incumbent.front().get(size - 1);
            if (known != null || size == 1) {
                SplitTarget parent =
                        known == null ? new SplitTarget(problem.initial(), List.of()) : incumbent.targetOf(known);
                shortlist(parent, known == null ? start : known.dispatch(), budget).stream()
                        .takeWhile(any -> !budget.isSpent())
                        .forEach(each -> incumbent.price(each.target(), budget));
            }
        }
    }

    private List<Estimate> shortlist(SplitTarget parent, Dispatch dispatch, Budget budget) {
        Topology topology = parent.topology(problem);
        ShiftFactors at =
                new ShiftFactors(problem.network(), parent.lines(), new Injections(problem.network(), dispatch, null));
        if (!space.pushAll(parent, at)
                || !(problem.model()
                                .powerFlow(Split.applyAll(parent.splits(), problem.network()), dispatch, topology)
                                .solve(topology)
                        instanceof State state)) {
            return List.of();
        }
        at.assume(IntStream.range(0, at.flows().length)
                .mapToDouble(branch -> (state.activeFrom(branch) - state.activeTo(branch)) / 2)
                .toArray());
        double[] room = IntStream.range(0, at.flows().length)
                .mapToDouble(branch -> room(state, branch, at.flows()[branch]))
                .toArray();
        double[] resistances = problem.network().grid().branches().stream()
                .mapToDouble(
                        branch -> problem.opf().objective() instanceof Objective.Overload ? 0 : branch.resistance())
                .toArray();
        return space.places().stream()
                .filter(any -> !budget.isSpent())
                .flatMap(place -> best(at, place, room, resistances, budget))
                .sorted(Comparator.comparingDouble(Estimate::value))
                .limit(SHORTLIST)
                .toList();
    }

    private Stream<Estimate> best(
            ShiftFactors at, SplitOffers place, double[] room, double[] resistances, Budget budget) {
        children.fill(at, place.in(at.target()));
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < children.count && !budget.isSpent(); i++) {
            at.push(space.choose(children.offer, children.choices[i]), children.offer.moved(children.choices[i]));
            double[] flows = at.flows();
            double value = 0;
            for (int branch = 0; branch < flows.length; branch++) {
                value += OVERLOAD_WEIGHT * Math.max(0, Math.abs(flows[branch]) - room[branch])
                        + resistances[branch] * flows[branch] * flows[branch];
            }
            estimates.add(new Estimate(at.target(), value));
            at.pop();
            estimates.removeIf(each -> incumbent.hasPriced(each.target()));
            estimates.sort(Comparator.comparingDouble(Estimate::value));
            estimates
                    .subList(Math.min(EACH_BUS, estimates.size()), estimates.size())
                    .clear();
        }
        return estimates.stream();
    }

    /** The active flow that a rating leaves beside the reactive one. */
    private double room(State state, int branch, double active) {
        double loading = state.loading(branch);
        double rating = problem.opf().normalLimits().rating(branch);
        double wanted = problem.choosesDispatch() && loading > 0.999 * rating ? BINDING * rating : rating;
        return Math.sqrt(Math.max(0, wanted * wanted - loading * loading + active * active));
    }
}
