package gridstep.topology.split;

import gridstep.grid.Topology;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToIntFunction;

/**
 * The splits of one problem.
 *
 * @param buses those that may be split, the ones with the fewest splits first, so that an enumeration has few parents
 * @param maxChanges of lines and splits together
 */
record SplitSpace(int[] buses, SplitOffers offers, int maxChanges) {

    static SplitSpace of(TopProblem problem, int[] splittable, SplitOffers offers, int maxChanges) {
        Topology fullest = problem.allClosed();
        ToIntFunction<Integer> count = bus -> offers.at(bus, fullest).choices().length;
        int[] buses = Arrays.stream(splittable)
                .filter(problem.network()::isEnergised)
                .boxed()
                .filter(bus -> count.applyAsInt(bus) > 0)
                .sorted(Comparator.comparingInt(count))
                .mapToInt(Integer::intValue)
                .toArray();
        return new SplitSpace(buses, offers, maxChanges);
    }
}
