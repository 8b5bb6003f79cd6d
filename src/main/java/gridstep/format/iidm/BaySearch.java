package gridstep.format.iidm;

import gridstep.grid.Switchgear.Device;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Finds a feeder's bay: the devices in series between its terminal and the first junction, which is a busbar or a node
 * that it shares. Closed devices decide the way. Open ones are tried only where the closed ones end.
 */
final class BaySearch {
    private static final int LONGEST_BAY = 16;

    private final List<Device> devices;
    private final List<List<Integer>> devicesAt;
    private final IntPredicate isBusbar;
    private final int[] feedersAt;

    /** @param junction the node at which it ends */
    record Bay(List<Integer> devices, int junction) {}

    BaySearch(List<Device> devices, List<List<Integer>> devicesAt, IntPredicate isBusbar, int[] feedersAt) {
        this.devices = devices;
        this.devicesAt = devicesAt;
        this.isBusbar = isBusbar;
        this.feedersAt = feedersAt;
    }

    /** Of several ways it takes one with a breaker, to the junction that has the most closed devices. */
    Bay from(int node) {
        List<Bay> found = new ArrayList<>();
        walk(node, List.of(), new HashSet<>(Set.of(node)), found);
        return found.stream()
                .max(Comparator.comparing(this::hasBreaker).thenComparing(this::closedAtJunction))
                .orElse(new Bay(List.of(), node));
    }

    private boolean hasBreaker(Bay bay) {
        return bay.devices().stream().anyMatch(device -> devices.get(device).breaker());
    }

    private long closedAtJunction(Bay bay) {
        return devicesAt.get(bay.junction()).stream().filter(this::isClosed).count();
    }

    private void walk(int node, List<Integer> path, Set<Integer> visited, List<Bay> found) {
        List<Integer> onward = devicesAt.get(node).stream()
                .filter(device -> !path.contains(device))
                .toList();
        List<Integer> closed = onward.stream().filter(this::isClosed).toList();
        int otherFeeders = feedersAt[node] - (path.isEmpty() ? 1 : 0);
        if (isBusbar.test(node) || otherFeeders > 0 || closed.size() > 1 || path.size() == LONGEST_BAY) {
            found.add(new Bay(path, node));
            return;
        }
        for (int device : closed.isEmpty() ? onward : closed) {
            int next = devices.get(device).otherNode(node);
            if (visited.add(next)) {
                walk(next, Stream.concat(path.stream(), Stream.of(device)).toList(), visited, found);
            }
        }
    }

    private boolean isClosed(int device) {
        return devices.get(device).closed();
    }
}
