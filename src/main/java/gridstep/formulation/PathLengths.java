package gridstep.formulation;

import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/**
 * Big-M values that cut off no connected topology. The angle across an open branch is at most the length of any closed
 * path between its ends, where a branch is as long as the largest angle that it can have when closed.
 */
final class PathLengths {
    /** Buses to visit for one copy of the network. A branch that needs more than its share gets the longest path. */
    private static final long MAX_VISITS = 600_000;

    private final Statuses statuses;
    private final Grid grid;
    private final int[] references;
    private final double referenceSpread;
    private final double[] length;
    private final boolean[] removed;
    private final List<List<Integer>> incident = new ArrayList<>();
    private final double longest;
    private final int[] variable;
    private final long visitsEach;
    private boolean anyMayClose;
    private long visits;

    private record Step(int bus, double distance) {}

    PathLengths(Statuses statuses, IntToDoubleFunction largestAngle) {
        this.statuses = statuses;
        Network network = statuses.network();
        grid = network.grid();
        references = network.references();
        referenceSpread = referenceSpread(network);
        length = new double[grid.branches().size()];
        removed = new boolean[length.length];
        grid.buses().forEach(bus -> incident.add(new ArrayList<>()));
        for (int branch : network.branches()) {
            if (statuses.mayClose(branch)) {
                length[branch] = largestAngle.applyAsDouble(branch);
                incident.get(grid.branch(branch).from()).add(branch);
                incident.get(grid.branch(branch).to()).add(branch);
                removed[branch] = statuses.isVariable(branch) && statuses.base().isOpen(branch);
                anyMayClose |= removed[branch];
            }
        }
        variable =
                Arrays.stream(network.branches()).filter(statuses::isVariable).toArray();
        visitsEach = MAX_VISITS / Math.max(1, variable.length);
        double[] sorted = Arrays.stream(length).sorted().toArray();
        longest = referenceSpread
                + Arrays.stream(sorted, Math.max(0, sorted.length - network.buses().length + 1), sorted.length)
                        .sum();
    }

    /** The largest difference between the angles that the reference buses hold. */
    static double referenceSpread(Network network) {
        var held = Arrays.stream(network.references())
                .mapToDouble(bus -> Math.toRadians(network.grid().bus(bus).angleDeg()))
                .summaryStatistics();
        return held.getMax() - held.getMin();
    }

    /** The largest |θf − θt| while the branch is open. */
    double across(int branch) {
        boolean[] before = removed.clone();
        Arrays.stream(variable).forEach(other -> removed[other] = true);
        double overFixed = shortest(grid.branch(branch), new ArrayList<>());
        System.arraycopy(before, 0, removed, 0, before.length);
        removed[branch] = true;
        visits = 0;
        double worst = worstAfter(grid.branch(branch), statuses.maxChanges() - (before[branch] ? 0 : 1));
        removed[branch] = before[branch];
        return Math.min(longest, Math.min(overFixed, worst));
    }

    /** The longest that the shortest path can be made by opening more branches. Only one on that path can lengthen it. */
    private double worstAfter(Branch ends, int openings) {
        if (visits > visitsEach) {
            return longest;
        }
        List<Integer> path = new ArrayList<>();
        double worst = shortest(ends, path);
        if (Double.isInfinite(worst)) {
            // With nothing to close, these openings cut a bus off, and so never occur.
            return anyMayClose ? longest : 0;
        }
        for (int i = 0; i < path.size() && openings > 0 && worst < longest; i++) {
            int branch = path.get(i);
            if (statuses.isVariable(branch)) {
                removed[branch] = true;
                worst = Math.max(worst, worstAfter(ends, openings - 1));
                removed[branch] = false;
            }
        }
        return worst;
    }

    /** Dijkstra's search, in which the reference buses are joined to each other. */
    private double shortest(Branch ends, List<Integer> path) {
        double[] distance = new double[incident.size()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        int[] via = new int[distance.length];
        PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::distance));
        distance[ends.from()] = 0;
        queue.add(new Step(ends.from(), 0));
        while (!queue.isEmpty() && queue.element().bus() != ends.to()) {
            Step step = queue.remove();
            visits++;
            for (int branch : incident.get(step.bus())) {
                int next = grid.branch(branch).otherEnd(step.bus());
                if (!removed[branch] && relax(queue, distance, next, step.distance() + length[branch])) {
                    via[next] = branch;
                }
            }
            if (statuses.network().isReference(step.bus())) {
                for (int next : references) {
                    if (relax(queue, distance, next, step.distance() + referenceSpread)) {
                        via[next] = ~step.bus();
                    }
                }
            }
        }
        for (int bus = ends.to(); !queue.isEmpty() && bus != ends.from(); ) {
            if (via[bus] >= 0) {
                path.add(via[bus]);
            }
            bus = via[bus] < 0 ? ~via[bus] : grid.branch(via[bus]).otherEnd(bus);
        }
        return distance[ends.to()];
    }

    private static boolean relax(PriorityQueue<Step> queue, double[] distance, int bus, double candidate) {
        if (candidate >= distance[bus]) {
            return false;
        }
        distance[bus] = candidate;
        return queue.add(new Step(bus, candidate));
    }
}
