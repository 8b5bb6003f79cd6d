package gridstep.topology;

import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Subsets of 0 to n − 1. */
public final class Subsets {
    private Subsets() {}

    /** How many have at most this size. */
    public static double count(int n, int maxSize) {
        return IntStream.rangeClosed(0, Math.min(n, maxSize))
                .mapToDouble(size -> ofSize(n, size))
                .sum();
    }

    /** The binomial coefficient. */
    public static double ofSize(int n, int size) {
        double count = 1;
        for (int i = 1; i <= size; i++) {
            count *= Math.max(0, n - i + 1.0) / i;
        }
        return count;
    }

    /** Those of one size, each in rising order, and in lexicographic order. */
    public static Iterator<int[]> of(int n, int size) {
        int[] first = size > n ? null : IntStream.range(0, size).toArray();
        return Stream.iterate(first, Objects::nonNull, subset -> next(subset, n))
                .iterator();
    }

    /** A subset without the element at one place; the same if it has no such place. */
    public static int[] without(int[] subset, int place) {
        return IntStream.range(0, subset.length)
                .filter(i -> i != place)
                .map(i -> subset[i])
                .toArray();
    }

    private static int @Nullable [] next(int[] subset, int n) {
        int[] next = subset.clone();
        int place = next.length - 1;
        while (place >= 0 && next[place] == n - next.length + place) {
            place--;
        }
        if (place < 0) {
            return null;
        }
        next[place]++;
        for (int i = place + 1; i < next.length; i++) {
            next[i] = next[i - 1] + 1;
        }
        return next;
    }
}
