package gridstep.topology.split;

import gridstep.grid.Split;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The splits that the switchgear in one place offers. */
interface SplitOffers {

    /**
     * Each split that leaves two closed branches on both busbars, but for mirror images.
     *
     * @param after the changes that come before it
     */
    Offer in(SplitTarget after);

    /**
     * Splits in a compact form, as a large bus has thousands.
     *
     * @param movable all that any of them moves
     * @param choices one for each split: a bit for each of the movable branches, and then one for each injection
     * @param complete false if the switchgear may have others
     */
    record Offer(Moved movable, int[] choices, boolean complete, IntFunction<Split> splits) {

        static Offer none(boolean complete) {
            return new Offer(new Moved(new int[0], new int[0], List.of()), new int[0], complete, choice -> {
                throw new IllegalArgumentException("There is no choice " + choice + ".");
            });
        }

        Moved moved(int choice) {
            int count = movable.branches.length;
            int[] chosen = IntStream.range(0, count)
                    .filter(i -> (choice >> i & 1) == 1)
                    .toArray();
            return new Moved(
                    Arrays.stream(chosen).map(i -> movable.branches[i]).toArray(),
                    Arrays.stream(chosen).map(i -> movable.signs[i]).toArray(),
                    IntStream.range(0, movable.injections.size())
                            .filter(i -> (choice >> (count + i) & 1) == 1)
                            .mapToObj(movable.injections::get)
                            .toList());
        }
    }

    /**
     * What passes to the second busbar.
     *
     * @param signs for each branch, +1 if its from end does and −1 if its to end does; the opposite for an end that leaves it
     * @param injections the generators first
     */
    record Moved(int[] branches, int[] signs, List<Injection> injections) {}

    /**
     * A generator, or else a load.
     *
     * @param generator −1 for a load
     * @param sign +1 if it passes to the second busbar, and −1 if it leaves it
     */
    record Injection(int generator, double loadMw, int sign) {}
}
