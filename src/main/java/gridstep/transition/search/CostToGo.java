package gridstep.transition.search;

import gridstep.solver.Budget;
import gridstep.transition.Rules;
import java.util.Arrays;

/**
 * The least measure from each node of a lattice to its end, by dynamic programming backward from the end. Nodes that
 * cannot stay within a bound are never expanded. Where {@code maxBatches} can bind, there is one layer for each number
 * of batches that is still allowed.
 */
final class CostToGo {
    private final Lattice lattice;
    private final Measure measure;
    private final Batches batches;
    private final boolean layered;
    private final long[][] toGo;

    CostToGo(Lattice lattice, Measure measure, Rules rules, long bound, Budget budget) {
        this.lattice = lattice;
        this.measure = measure;
        batches = new Batches(lattice, measure, rules, budget);
        toGo = new long[layers(rules, lattice.actions())][lattice.end() + 1];
        layered = toGo.length > 1;
        for (long[] layer : toGo) {
            Arrays.fill(layer, FlowSummary.FORBIDDEN);
            layer[lattice.end()] = 0;
        }
        long[] loosest = toGo[Math.max(0, toGo.length - 2)];
        for (int node = lattice.end(); node > 0 && !batches.wasInterrupted(); node--) {
            if (loosest[node] <= bound) {
                int later = node;
                batches.forEach(
                        node,
                        false,
                        loosest[node],
                        bound,
                        (chains, earlier, corner, term) -> relax(earlier, corner, term, later, bound));
            }
        }
    }

    static int layers(Rules rules, int actions) {
        return rules.maxBatches() < actions ? rules.maxBatches() + 1 : 1;
    }

    Lattice lattice() {
        return lattice;
    }

    /** The least measure of a whole plan; {@link FlowSummary#FORBIDDEN} if none is within the bound. */
    long least() {
        return toGo[toGo.length - 1][0];
    }

    boolean wasInterrupted() {
        return batches.wasInterrupted();
    }

    /** Whether a node's cost to go depends on the number of batches that led to it. */
    boolean isLayered() {
        return layered;
    }

    /** Visits the batches that continue a plan of the least measure from a node that it reached in {@code used} batches. */
    void forEachBest(Batches forward, int node, int used, Batches.Visitor visitor) {
        int layer = layered ? toGo.length - 1 - used : 0;
        long here = toGo[layer][node];
        long rest = node == 0 ? 0 : between(lattice.corner(node));
        long[] next = toGo[layered ? layer - 1 : 0];
        forward.forEach(node, true, rest, here, (chains, later, corner, term) -> {
            if (measure.add(measure.add(rest, term), next[later]) == here) {
                visitor.accept(chains, later, corner, term);
            }
        });
    }

    private long between(int corner) {
        long cost = measure.between(lattice.summary(corner));
        return cost >= FlowSummary.FORBIDDEN || lattice.isSecure(corner) ? cost : FlowSummary.FORBIDDEN;
    }

    private void relax(int earlier, int corner, long term, int later, long bound) {
        long charge = earlier == 0 ? term : measure.add(term, between(corner));
        for (int layer = layered ? 1 : 0; layer < toGo.length; layer++) {
            long total = measure.add(charge, toGo[layered ? layer - 1 : 0][later]);
            if (total <= bound && total < toGo[layer][earlier]) {
                toGo[layer][earlier] = total;
            }
        }
    }
}
