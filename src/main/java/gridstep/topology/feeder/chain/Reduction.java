package gridstep.topology.feeder.chain;

import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Corridors;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.topology.TopProblem;
import gridstep.topology.feeder.chain.Chains.Chain;
import gridstep.topology.feeder.chain.Chains.Junction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reduces a feeder to its {@link Chains}. */
final class Reduction {
    /** Each subset of a corridor's circuits is an option. */
    private static final int MOST_CIRCUITS = 4;

    private final TopProblem problem;
    private final Network network;
    private final Grid grid;
    private final Elements elements;
    private final Corridors corridors;

    /** The buses that are junctions however few corridors they have. */
    private final BitSet kept = new BitSet();

    /** By bus, its corridors that are not yet part of a spur. The first circuit stands for each. */
    private final List<List<Integer>> incident = new ArrayList<>();

    private final Draw[] loads;
    private final int[] junctionAt;
    private final BitSet walked = new BitSet();
    private final List<Chain> chains = new ArrayList<>();
    private final List<Option> options = new ArrayList<>();

    private Reduction(TopProblem problem, State best) {
        this.problem = problem;
        network = problem.network();
        grid = network.grid();
        Topology meshed = problem.allClosed();
        int[] branches =
                Arrays.stream(network.branches()).filter(meshed::isClosed).toArray();
        elements = new Elements(problem, branches, best);
        grid.buses().forEach(bus -> incident.add(new ArrayList<>()));
        corridors = new Corridors(network, problem.initial(), problem.switchable());
        Arrays.stream(network.references()).forEach(kept::set);
        for (int index : branches) {
            Branch branch = grid.branch(index);
            if (corridors.circuits(index)[0] == index) {
                incident.get(branch.from()).add(index);
                incident.get(branch.to()).add(index);
            } else {
                kept.set(branch.from());
                kept.set(branch.to());
            }
        }
        loads = elements.loads();
        junctionAt = new int[loads.length];
    }

    /**
     * Whether the reduction is valid. Every target is then a forest of corridors in which no current circulates, only the substations hold a voltage, all active
     * power beyond the loads is lost in the branches, and losses only raise flows and lower voltages.
     */
    static boolean applies(TopProblem problem) {
        Network network = problem.network();
        Grid grid = network.grid();
        Corridors corridors = problem.corridors();
        return !corridors.hasFixedLoop()
                && Arrays.stream(network.branches())
                        .allMatch(branch -> corridors.circuits(branch).length <= MOST_CIRCUITS
                                && corridors.isMatched(branch)
                                && isOrdinary(grid.branch(branch)))
                && Arrays.stream(network.buses())
                        .allMatch(bus -> grid.bus(bus).shuntMw() == 0
                                && (network.isReference(bus)
                                        ? network.holdsVoltage(bus) && network.regulatedBus(bus) == bus
                                        : !network.holdsVoltage(bus)
                                                && Double.isFinite(
                                                        problem.limits().maxVoltage(bus))));
    }

    /**
     * Of a problem to which it {@link #applies}.
     *
     * @param best the state of a target inside the limits. What loses twice as much is ignored.
     */
    static Chains of(TopProblem problem, State best) {
        return new Reduction(problem, best).reduce();
    }

    private static boolean isOrdinary(Branch branch) {
        boolean bare =
                branch.ratio() == 1 && branch.charging() == 0 && branch.shunts().equals(Branch.EndShunts.NONE);
        return branch.from() != branch.to()
                && (bare || !branch.isSwitch())
                && branch.resistance() >= 0
                && branch.reactance() >= 0
                && branch.shunts().fromG() >= 0
                && branch.shunts().toG() >= 0;
    }

    private Chains reduce() {
        Arrays.stream(network.buses()).forEach(this::removeSpur);
        int[] buses = Arrays.stream(network.buses()).filter(this::isJunction).toArray();
        IntStream.range(0, buses.length).forEach(junction -> junctionAt[buses[junction]] = junction);
        for (int bus : buses) {
            for (int branch : incident.get(bus)) {
                if (!walked.get(branch)) {
                    addChain(bus, branch);
                }
            }
        }
        List<Junction> junctions = Arrays.stream(buses).mapToObj(this::junction).toList();
        return new Chains(
                junctions,
                List.copyOf(chains),
                List.copyOf(options),
                elements.demand(),
                elements.mostP(),
                elements.mostQ());
    }

    private void removeSpur(int start) {
        for (int bus = start; !kept.get(bus) && incident.get(bus).size() == 1; ) {
            int branch = incident.get(bus).remove(0);
            int parent = grid.branch(branch).otherEnd(bus);
            incident.get(parent).remove(Integer.valueOf(branch));
            loads[parent] =
                    loads[parent].plus(elements.section(branch, parent).feed(loads[bus], elements.voltage(bus)));
            bus = parent;
        }
    }

    private boolean isJunction(int bus) {
        return kept.get(bus) || incident.get(bus).size() > 2;
    }

    private void addChain(int from, int firstBranch) {
        List<Integer> members = new ArrayList<>();
        List<Section> sections = new ArrayList<>();
        List<Draw> along = new ArrayList<>();
        int bus = from;
        int branch = firstBranch;
        while (true) {
            walked.set(branch);
            members.add(branch);
            sections.add(elements.section(branch, bus));
            bus = grid.branch(branch).otherEnd(bus);
            if (isJunction(bus)) {
                break;
            }
            along.add(loads[bus]);
            branch = incident.get(bus).get(incident.get(bus).get(0) == branch ? 1 : 0);
        }
        along.add(Draw.NONE);
        int first = options.size();
        if (corridors.circuits(firstBranch).length > 1) {
            addParallelOptions(
                    from,
                    bus,
                    Arrays.stream(corridors.circuits(firstBranch)).boxed().toList());
        } else {
            addSeriesOptions(
                    from, bus, members, new Path(sections.toArray(Section[]::new), along.toArray(Draw[]::new)));
        }
        chains.add(new Chain(junctionAt[from], junctionAt[bus], first, options.size()));
    }

    private void addSeriesOptions(int from, int to, List<Integer> members, Path forward) {
        Path backward = forward.reversed();
        addFeeding(to, from, 1, backward, members, List.of());
        for (int place = 0; place < members.size(); place++) {
            List<Integer> open = List.of(members.get(place));
            if (mayOpen(open)) {
                Draw atFrom = forward.stub(place, elements.voltage(from));
                Draw atTo = backward.stub(members.size() - 1 - place, elements.voltage(to));
                options.add(new Option.Opening(atFrom, atTo, open, changes(members, open)));
            }
        }
        addFeeding(from, to, 0, forward, members, List.of());
    }

    private void addParallelOptions(int from, int to, List<Integer> circuits) {
        addParallelFeedings(to, from, 1, circuits);
        if (mayOpen(circuits)) {
            options.add(new Option.Opening(Draw.NONE, Draw.NONE, circuits, changes(circuits, circuits)));
        }
        addParallelFeedings(from, to, 0, circuits);
    }

    private void addParallelFeedings(int tail, int head, int tailEnd, List<Integer> circuits) {
        for (int subset = 0; subset < (1 << circuits.size()) - 1; subset++) {
            List<Integer> open = BitSet.valueOf(new long[] {subset}).stream()
                    .mapToObj(circuits::get)
                    .toList();
            Section closed = circuits.stream()
                    .filter(circuit -> !open.contains(circuit))
                    .map(circuit -> elements.section(circuit, tail))
                    .reduce(Section::parallelTo)
                    .orElseThrow();
            addFeeding(tail, head, tailEnd, new Path(new Section[] {closed}, new Draw[] {Draw.NONE}), circuits, open);
        }
    }

    private void addFeeding(int tail, int head, int tailEnd, Path path, List<Integer> members, List<Integer> open) {
        if (tail != head && !network.isReference(head) && mayOpen(open)) {
            options.add(new Option.Feeding(
                    junctionAt[tail], junctionAt[head], tailEnd, path, open, changes(members, open)));
        }
    }

    private boolean mayOpen(List<Integer> open) {
        return open.stream().allMatch(branch -> Arrays.binarySearch(problem.switchable(), branch) >= 0);
    }

    private int changes(List<Integer> members, List<Integer> open) {
        return (int) members.stream()
                .filter(branch -> problem.initial().isOpen(branch) != open.contains(branch))
                .count();
    }

    private Junction junction(int bus) {
        int[] ends = IntStream.range(0, 2 * chains.size())
                .filter(end -> chains.get(end / 2).junction(end % 2) == junctionAt[bus])
                .toArray();
        return new Junction(network.isReference(bus), loads[bus], elements.voltage(bus), elements.highest(bus), ends);
    }
}
