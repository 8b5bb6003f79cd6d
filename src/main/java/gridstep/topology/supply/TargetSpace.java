package gridstep.topology.supply;

import gridstep.grid.Branch;
import gridstep.grid.DisjointSets;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The targets of a request. An ordinary {@link TopProblem} needs a fixed set of buses and a connected initial topology, so
 * the targets that supply one set are parted by the branches that reconnect it.
 *
 * @param whole the network of every bus that could be supplied
 * @param base the start with the changes that the request requires, which do not count
 * @param required the buses that every target supplies
 * @param switchable the branches that a target may change, in rising order
 */
public record TargetSpace(
        Network whole, Topology base, BitSet required, int[] switchable, int maxChanges, int minInService) {
    /** Beyond this many parts, the rest are not searched, and there is no proof. */
    static final int MOST_PARTS = 200;

    /** @param spent the changes that lead from the base to the part's initial topology */
    public record Part(Network network, TopProblem.Choices choices, int spent) {}

    /** The required buses, and those that the base topology joins to them. */
    public BitSet withoutRestoring() {
        return reached(required, base::isClosed);
    }

    /** The buses that some target could supply, if there were no limits. */
    public BitSet restorable() {
        return reached(required, this::mayClose);
    }

    /** The buses that some branches join to the given ones. */
    BitSet reached(BitSet from, IntPredicate through) {
        DisjointSets joined = whole.islands(Topology.withOpen(
                Arrays.stream(whole.branches()).filter(through.negate()).toArray()));
        Set<Integer> roots = from.stream().mapToObj(joined::find).collect(Collectors.toSet());
        BitSet reached = new BitSet();
        Arrays.stream(whole.buses())
                .filter(bus -> roots.contains(joined.find(bus)))
                .forEach(reached::set);
        return reached;
    }

    /** The required buses that no target can connect. */
    public int[] unreachable() {
        Topology fullest =
                base.switched(Arrays.stream(switchable).filter(base::isOpen).toArray());
        return Arrays.stream(whole.cutOff(fullest)).filter(required::get).toArray();
    }

    boolean mayClose(int branch) {
        return base.isClosed(branch) || isSwitchable(branch);
    }

    boolean isSwitchable(int branch) {
        return Arrays.binarySearch(switchable, branch) >= 0;
    }

    /** How many of a branch's two ends are among some buses. */
    int endsIn(BitSet buses, int index) {
        Branch branch = whole.grid().branch(index);
        return (buses.get(branch.from()) ? 1 : 0) + (buses.get(branch.to()) ? 1 : 0);
    }

    /** Every target that supplies just these buses is in exactly one part. */
    List<Part> parts(BitSet supplied) {
        int[] boundary = Arrays.stream(whole.branches())
                .filter(branch -> base.isClosed(branch) && endsIn(supplied, branch) == 1)
                .toArray();
        List<Part> parts = new ArrayList<>();
        if (Arrays.stream(boundary).allMatch(this::isSwitchable)) {
            int[] inside = Arrays.stream(switchable)
                    .filter(branch -> endsIn(supplied, branch) == 2)
                    .toArray();
            reconnect(supplied, base.switched(boundary), inside, parts);
        }
        return parts;
    }

    /** The part that holds one target alone. */
    Optional<Part> only(Topology target) {
        int spent = base.changesTo(target).length;
        Network network = networkOf(target);
        int[] withSwitches = Arrays.stream(switchable).filter(network::isUsable).toArray();
        return Optional.of(new Part(
                        network, new TopProblem.Choices(target, new int[0], 0, minInService, withSwitches), spent))
                .filter(any -> spent <= maxChanges);
    }

    /** An island that is cut off needs one of the branches round it. Each in turn closes, and the earlier ones stay open. */
    private void reconnect(BitSet supplied, Topology topology, int[] free, List<Part> parts) {
        if (base.changesTo(topology).length > maxChanges || parts.size() > MOST_PARTS) {
            return;
        }
        int[] cutOff = IntStream.concat(
                        Arrays.stream(whole.unsupplied(topology)).filter(supplied::get),
                        Arrays.stream(whole.cutOff(topology)).filter(required::get))
                .toArray();
        if (cutOff.length == 0) {
            joinLinkedIslands(topology, free, parts);
            return;
        }
        DisjointSets components = whole.components(topology);
        BitSet island = new BitSet();
        supplied.stream()
                .filter(bus -> components.find(bus) == components.find(cutOff[0]))
                .forEach(island::set);
        int[] left = free;
        for (int tie : Arrays.stream(free)
                .filter(branch -> endsIn(island, branch) == 1)
                .toArray()) {
            left = without(left, tie);
            reconnect(supplied, topology.switched(tie), left, parts);
        }
    }

    /** An island that only DC links feed loses its reference once a tie closes. So all stay open, or each in turn is the first. */
    private void joinLinkedIslands(Topology topology, int[] free, List<Part> parts) {
        int[] ties = whole.isFeeder() ? new int[0] : networkOf(topology).linkTies();
        parts.add(part(topology, without(free, ties)));
        int[] left = free;
        for (int tie : ties) {
            boolean mayClose = Arrays.binarySearch(left, tie) >= 0 && base.changesTo(topology).length < maxChanges;
            if (mayClose && parts.size() <= MOST_PARTS) {
                left = without(left, tie);
                joinLinkedIslands(topology.switched(tie), left, parts);
            }
        }
    }

    private static int[] without(int[] branches, int... sorted) {
        return Arrays.stream(branches)
                .filter(branch -> Arrays.binarySearch(sorted, branch) < 0)
                .toArray();
    }

    private Part part(Topology initial, int[] free) {
        int spent = base.changesTo(initial).length;
        return new Part(
                networkOf(initial), new TopProblem.Choices(initial, free, maxChanges - spent, minInService), spent);
    }

    private Network networkOf(Topology topology) {
        return whole.unsupplied(topology).length == 0
                        && whole.unsupplied(whole.start()).length == 0
                        && whole.linkTies().length == 0
                ? whole
                : Supply.suppliedBy(topology, whole.grid(), whole.isFeeder());
    }
}
