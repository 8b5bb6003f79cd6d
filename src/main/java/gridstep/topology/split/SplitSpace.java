package gridstep.topology.split;

import gridstep.grid.Network;
import gridstep.grid.Split;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The splits of one problem.
 *
 * @param places the ones with the fewest splits first, so that an enumeration has few parents
 * @param maxChanges of lines and splits together
 * @param moved by each split that has been priced
 */
record SplitSpace(List<SplitOffers> places, int maxChanges, Map<Split, SplitOffers.Moved> moved) {

    static SplitSpace of(TopProblem problem, Splittable splittable, int maxChanges) {
        Network network = problem.network();
        Stream<SplitOffers> buses = Arrays.stream(splittable.buses())
                .filter(network::isEnergised)
                .mapToObj(bus -> new DoubleBusbar(problem, bus));
        Stream<SplitOffers> couplers = Arrays.stream(splittable.couplers())
                .filter(network::isUsable)
                .mapToObj(coupler -> new RealCoupler(problem, splittable.start(), coupler));
        SplitTarget first = new SplitTarget(problem.initial(), List.of());
        SplitTarget fullest = new SplitTarget(problem.allClosed(), List.of());
        return new SplitSpace(
                Stream.concat(buses.filter(place -> place.in(fullest).choices().length > 0), couplers)
                        .sorted(Comparator.comparingInt(place -> place.in(first).choices().length))
                        .toList(),
                maxChanges,
                new HashMap<>());
    }

    /** One of an offer's splits, which can be a parent from now on. */
    Split choose(SplitOffers.Offer offer, int choice) {
        Split split = offer.splits().apply(choice);
        moved.put(split, offer.moved(choice));
        return split;
    }

    /** Makes a target's splits in the factors of its lines, as long as those stay well conditioned. Returns whether they do. */
    boolean pushAll(SplitTarget target, ShiftFactors at) {
        return target.splits().stream().allMatch(split -> {
            SplitOffers.Moved own = Objects.requireNonNull(moved.get(split));
            return Arrays.stream(own.branches()).allMatch(at::hasRow)
                    && at.push(split, own) >= ShiftFactors.ILL_CONDITIONED;
        });
    }
}
