package gridstep.topology;

import gridstep.opf.Candidate;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** The best target found for each number of changes, where it beats all that have fewer. */
public final class TradeOff {
    private final NavigableMap<Integer, Candidate> front = new TreeMap<>();

    public void add(int changes, Candidate target) {
        if (target.cost() < cutoff(changes)) {
            front.put(changes, target);
            front.tailMap(changes, false)
                    .values()
                    .removeIf(other -> other.cost() >= target.cost() - BestTarget.tie(target.cost()));
        }
    }

    /** A target with so many changes counts only if it costs less than this. */
    public double cutoff(int changes) {
        Map.Entry<Integer, Candidate> known = front.floorEntry(changes);
        return known == null
                ? Double.POSITIVE_INFINITY
                : known.getValue().cost()
                        - 0.9 * BestTarget.tie(known.getValue().cost());
    }

    /** By the number of changes, in rising order. */
    public SortedMap<Integer, Candidate> points() {
        return Collections.unmodifiableSortedMap(new TreeMap<>(front));
    }
}
