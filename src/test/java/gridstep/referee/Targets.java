package gridstep.referee;

import gridstep.referee.Dispatches.Demand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Tries every topology that {@code top} or {@code embedded} may choose. */
record Targets(Answer answer, Question question, Dispatches dispatches) {
    record Target(List<Integer> open, Dispatch dispatch, double cost) {}

    /** A target that keeps every rule, and costs less than the ceiling for its topology. */
    Optional<Target> below(IntToDoubleFunction ceiling) {
        return Grid.subsets(question.switchable())
                .map(changes -> question.initial ^ changes)
                .filter(this::allows)
                .mapToObj(open -> below(open, ceiling.applyAsDouble(open)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    boolean allows(int open) {
        int changes = question.initial ^ open;
        int maxChanges = question.request.path("maxChanges").asInt(question.minimisesLosses() ? Integer.MAX_VALUE : 4);
        int inService = question.grid.branches().size() - Integer.bitCount(open);
        return (changes & ~question.switchable()) == 0
                && Integer.bitCount(changes) <= maxChanges
                && inService >= question.request.path("minInService").asInt(0)
                && question.isConnected(open)
                && (!question.minimisesLosses() || !hasLoopToOpen(open));
    }

    /** Whether the switches between some pair of buses can be opened, and leave them unjoined but all load supplied. */
    private boolean hasLoopToOpen(int open) {
        List<Grid.Branch> branches = question.grid.branches();
        IntUnaryOperator ends = branch ->
                1 << branches.get(branch).from() | 1 << branches.get(branch).to();
        return question.grid
                .branchIndices()
                .map(branch -> question.grid
                        .branchIndices()
                        .filter(other -> !Grid.has(open, other) && ends.applyAsInt(other) == ends.applyAsInt(branch))
                        .map(other -> 1 << other)
                        .sum())
                .anyMatch(corridor -> corridor != 0
                        && (corridor & ~question.switchable()) == 0
                        && question.isConnected(open | corridor));
    }

    /** What is asked of a target's dispatch, whichever way leads there. */
    List<Demand> demands(int open) {
        List<Demand> demands = new ArrayList<>(List.of(new Demand(open, question.normal)));
        question.outages(open).forEach(outage -> demands.add(new Demand(outage, question.emergency)));
        if (isEmbedded()
                && !isFromOwnStart()
                && !question.minimisesLosses()
                && !question.says("initialLimits", "none")) {
            Limits limits = question.says("initialLimits", "normal") ? question.normal : question.emergency;
            demands.add(new Demand(question.initial, limits));
        }
        return demands;
    }

    private Optional<Target> below(int open, double ceiling) {
        Optional<Target> unreached = cheaper(demands(open), ceiling).findFirst();
        if (unreached.isEmpty() || !isEmbedded()) {
            return unreached;
        }
        return new Orders(question, open)
                .all().stream()
                        .flatMap(order -> cheaper(demands(open, order), ceiling)
                                .filter(target -> new Ranking(question, target.dispatch, open)
                                        .score(order)
                                        .isPresent()))
                        .findFirst();
    }

    private Stream<Target> cheaper(List<Demand> demands, double ceiling) {
        int open = demands.get(0).open();
        return dispatches
                .meeting(demands)
                .map(dispatch -> new Target(Grid.rows(open), dispatch, dispatches.cost(dispatch, open)))
                .filter(target -> target.cost < ceiling);
    }

    private List<Demand> demands(int target, List<Integer> order) {
        List<Demand> demands = demands(target);
        int open = question.initial;
        // A rival keeps one dispatch, which is a coordinated plan too if the generators can move to it first.
        if (isFromOwnStart() || (question.asks("ensureSafe") && !question.minimisesLosses())) {
            demands.add(new Demand(open, question.normal));
        }
        for (int batch : order) {
            demands.addAll(Demand.ofBatch(question, open, batch));
            open ^= batch;
        }
        return demands;
    }

    private boolean isFromOwnStart() {
        return question.asks("redispatch") || answer.isCoordinated();
    }

    private boolean isEmbedded() {
        return answer.isEmbedded();
    }
}
