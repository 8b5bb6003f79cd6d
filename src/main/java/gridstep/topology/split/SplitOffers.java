package gridstep.topology.split;

import gridstep.grid.Split;
import gridstep.grid.Topology;
import java.util.List;
import java.util.stream.IntStream;

/** The splits that a bus's switchgear offers. */
public interface SplitOffers {

    /** Each split that leaves two closed branches on both busbars, but for mirror images. */
    Offer at(int bus, Topology topology);

    /**
     * Splits in a compact form, as a large bus has thousands.
     *
     * @param branches the closed ones that can move; so are {@code generators}
     * @param choices one for each split: a bit for each of the branches, then one for each of the generators, and one for the load
     * @param complete false if some were left out, for being too many
     */
    record Offer(int bus, int[] branches, int[] generators, int[] choices, boolean complete) {

        public static Offer none(int bus) {
            return new Offer(bus, new int[0], new int[0], new int[0], true);
        }

        public Split split(int choice) {
            return new Split(
                    bus,
                    chosen(branches, choice),
                    chosen(generators, choice >> branches.length),
                    choice >> (branches.length + generators.length) == 1);
        }

        private static List<Integer> chosen(int[] all, int bits) {
            return IntStream.range(0, all.length)
                    .filter(i -> (bits >> i & 1) == 1)
                    .mapToObj(i -> all[i])
                    .toList();
        }
    }
}
