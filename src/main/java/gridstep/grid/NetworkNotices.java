package gridstep.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a {@link Network} leaves out of its case, or reinterprets. */
final class NetworkNotices {
    private NetworkNotices() {}

    /** @param given the reference buses that no DC link calls for */
    static List<String> of(Network network, int[] given) {
        Grid grid = network.grid();
        List<String> notices = new ArrayList<>();
        if (grid.bus(given[0]).type() != Bus.Type.REFERENCE) {
            notices.add("No bus of type 3 has an online generator, so " + grid.busName(given[0])
                    + " is the reference bus.");
        }
        for (int bus : network.references()) {
            if (Arrays.binarySearch(given, bus) < 0) {
                notices.add(Words.capitalised(grid.busName(bus))
                        + " is the reference bus of an island that only DC links join to the rest.");
            }
        }
        int[] leftOut = network.deadBuses();
        if (leftOut.length > 0) {
            double load = Arrays.stream(leftOut)
                    .mapToDouble(bus -> grid.bus(bus).loadMw())
                    .sum();
            notices.add("The case gives no path to a reference bus for " + Words.list(leftOut, grid::busName)
                    + ". Left out, with " + Words.number(load) + " MW of load.");
        }
        return List.copyOf(notices);
    }
}
