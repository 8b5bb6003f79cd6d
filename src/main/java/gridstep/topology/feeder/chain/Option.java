package gridstep.topology.feeder.chain;

import java.util.List;

/** One state of a chain in a radial topology. */
sealed interface Option {
    /** The chain's branches that are open. */
    List<Integer> open();

    /** How many of the chain's branches differ from the initial topology. */
    int changes();

    /** One corridor is open, so each end's junction feeds the buses on its side. */
    record Opening(Draw atFrom, Draw atTo, List<Integer> open, int changes) implements Option {
        Draw at(int end) {
            return end == 0 ? atFrom : atTo;
        }
    }

    /**
     * Every corridor is closed, and the junction at one end feeds the one at the other.
     *
     * @param tailEnd 0 if the chain's from end feeds, else 1
     */
    record Feeding(int tail, int head, int tailEnd, Path path, List<Integer> open, int changes) implements Option {}
}
