package gridstep.referee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The value of each target of a {@link ControlRoomJob}, by its definition. */
record JobTargets(ControlRoomJob job) {
    private static final double RESOLUTION = 1e-6;

    /** Empty if no dispatch that was tried fits the target. In DC, and at a given dispatch, it is exact. */
    OptionalDouble value(int open) {
        if (job.securedOutages(open).anyMatch(outage -> job.splits(open, outage))) {
            return OptionalDouble.empty();
        }
        return job.choosesDispatch() ? dispatched(open) : atGivenDispatch(open);
    }

    private OptionalDouble atGivenDispatch(int open) {
        Question question = job.question;
        Model model =
                job.objective().equals("overload") || !job.isRadial() ? question.rankingModel() : question.plainModel();
        Optional<State> intact = job.solve(model, job.given, open);
        List<Optional<State>> lost = job.securedOutages(open)
                .mapToObj(outage -> job.solve(question.safetyModels().get(0), job.given, open | 1 << outage))
                .toList();
        if (intact.isEmpty() || lost.contains(Optional.<State>empty())) {
            return OptionalDouble.empty();
        }
        List<State> after = lost.stream().map(Optional::orElseThrow).toList();
        if (job.objective().equals("losses")) {
            boolean fits = question.normal.excess(intact.get()) == 0
                    && after.stream().allMatch(state -> question.emergency.excess(state) == 0);
            return fits ? OptionalDouble.of(intact.get().lossesMw()) : OptionalDouble.empty();
        }
        return isNoWorse(intact.get())
                ? OptionalDouble.of(
                        overload(question.normal, List.of(intact.get())) + overload(question.emergency, after))
                : OptionalDouble.empty();
    }

    /** Ratings are held too where there is something to restore. */
    private boolean isNoWorse(State target) {
        Limits widened = job.solve(target.model, job.given, job.initial)
                .map(job.question.normal::widenedTo)
                .orElse(job.question.normal);
        boolean restores = job.question.asks("restore")
                && (job.supplied(job.base() & ~job.freeBranches()) & ~job.supplied(job.initial)) != 0;
        return Arrays.stream(widened.overshoots(target))
                .skip(restores ? 0 : 2L * target.ends.length)
                .noneMatch(over -> over > RESOLUTION);
    }

    /** The sum over the branches of the worst MVA above a rating. */
    private double overload(Limits limits, List<State> states) {
        return Grid.BASE_MVA
                * job.grid
                        .branchIndices()
                        .mapToDouble(branch -> states.stream()
                                .mapToDouble(state -> Math.abs(state.loading(branch))
                                        - limits.ranges().get(branch).max())
                                .filter(over -> over > RESOLUTION)
                                .max()
                                .orElse(0))
                        .sum();
    }

    /** Whether a target supplies the start's buses, and every generator among them. Only then is a dispatch tried. */
    boolean isExact(int open) {
        int supplied = job.supplied(open);
        return supplied == job.supplied(job.initial)
                && job.grid
                        .online()
                        .allMatch(unit -> Grid.has(
                                supplied, job.grid.generators().get(unit).bus()));
    }

    private OptionalDouble dispatched(int open) {
        Question question = job.question;
        Optional<State> start = job.solve(question.safetyModels().get(0), job.given, job.initial);
        if (!isExact(open) || start.isEmpty()) {
            return OptionalDouble.empty();
        }
        Dispatch standing = start.get().balanced(job.given);
        Dispatches dispatches = new Dispatches(question, List.of(job.given));
        List<Dispatches.Demand> demands = new ArrayList<>(List.of(new Dispatches.Demand(open, question.normal)));
        job.securedOutages(open)
                .forEach(outage -> demands.add(new Dispatches.Demand(open | 1 << outage, question.emergency)));
        return job.objective().equals("cost")
                ? dispatches
                        .meeting(demands)
                        .mapToDouble(dispatch -> dispatches.cost(dispatch, open))
                        .min()
                : dispatches
                        .around(standing, demands)
                        .map(dispatch -> job.solve(Model.DC, dispatch, open)
                                .orElseThrow()
                                .balanced(dispatch))
                        .mapToDouble(dispatch -> job.grid
                                .online()
                                .mapToDouble(unit -> Math.abs(
                                        dispatch.mw().get(unit) - standing.mw().get(unit)))
                                .sum())
                        .min();
    }
}
