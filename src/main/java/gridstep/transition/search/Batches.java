package gridstep.transition.search;

import gridstep.solver.Budget;
import gridstep.transition.Rules;

/**
 * Enumerates the batches that the hard rules allow at a node, with the cost of each. A batch is visited after all its
 * subsets, and its worst partial execution follows from theirs. If a batch breaks a hard rule or exceeds the bound, all its
 * supersets are pruned, and their topologies are never solved.
 */
final class Batches {
    private static final int VISITS_BETWEEN_CLOCK_READINGS = 16;

    private final Lattice lattice;
    private final Measure measure;
    private final Rules rules;
    private final Budget budget;
    private final int[] sameAgent;
    private final boolean supplyChanges;

    // By batch, for the node at hand: the worst of its non-empty subsets, itself included; the chains that may not
    // close from one of them; and whether these entries belong to the node at hand.
    private final long[] worstWithin;
    private final int[] tooWideWithin;
    private final int[] visitedAt;
    private int visit;
    private int corner;
    private int closing;
    private int direction;
    private long spent;
    private long bound;
    private int untilClock;
    private boolean interrupted;
    private Visitor visitor = (chains, node, farCorner, term) -> {};

    interface Visitor {
        /** A batch, the node and corner at its other side, and its charge. */
        void accept(int chains, int node, int farCorner, long term);
    }

    Batches(Lattice lattice, Measure measure, Rules rules, Budget budget) {
        this.lattice = lattice;
        this.measure = measure;
        this.rules = rules;
        this.budget = budget;
        supplyChanges = !lattice.flows().transition().problem().supply().isConstant();
        sameAgent = rules.agents().exist() ? lattice.sameAgent() : new int[0];
        worstWithin = new long[1 << lattice.chains()];
        tooWideWithin = new int[rules.limitsClosingAngle() ? worstWithin.length : 0];
        visitedAt = new int[worstWithin.length];
    }

    /** Whether the time ran out, so that a list was cut short. */
    boolean wasInterrupted() {
        return interrupted;
    }

    /** Visits the batches that leave a node, or that enter it, whose charge on top of {@code already} is within {@code most}. */
    void forEach(int node, boolean forward, long already, long most, Visitor each) {
        corner = lattice.corner(node);
        closing = forward ? lattice.open(corner) : ~lattice.open(corner);
        direction = forward ? 1 : -1;
        spent = already;
        bound = most;
        visitor = each;
        visitedAt[0] = ++visit;
        if (rules.limitsClosingAngle()) {
            tooWideWithin[0] = lattice.tooWide(corner);
        }
        extend(0, node, lattice.movable(node, forward));
    }

    /** Adds each candidate to the batch in turn, and then only lower ones: that is the order of the masks as numbers. */
    private void extend(int batch, int node, int candidates) {
        for (int rest = candidates; rest != 0 && !isOutOfTime(); rest &= rest - 1) {
            int bit = Integer.lowestOneBit(rest);
            int chain = Integer.numberOfTrailingZeros(bit);
            int next = node + direction * lattice.stride(chain);
            if (visit(batch | bit, next) && Integer.bitCount(batch) + 1 < rules.maxBatchSize()) {
                extend(batch | bit, next, candidates & (bit - 1) & (sameAgent.length == 0 ? -1 : sameAgent[chain]));
            }
        }
    }

    /** Returns false if no superset of the batch can be of use. */
    private boolean visit(int batch, int node) {
        long term = measure.everyOrder() ? worstPartial(batch) : 0;
        if (measure.add(spent, term) > bound
                || (rules.limitsClosingAngle() && closesTooWide(batch))
                || (supplyChanges && undoesSupply(batch))) {
            return false;
        }
        if (measure.everyOrder()) {
            worstWithin[batch] = Math.max(term, measure.partial(lattice.summary(corner ^ batch)));
            visitedAt[batch] = visit;
        }
        if (measure.chargesIntersection()) {
            FlowSummary intersection = lattice.summary(corner ^ (batch & ~lattice.open(corner)));
            if (intersection.isCutOff()) {
                return false;
            }
            term = intersection.emergency();
        }
        if (measure.add(spent, term) <= bound) {
            visitor.accept(batch, node, corner ^ batch, term);
        }
        return true;
    }

    private long worstPartial(int batch) {
        long worst = 0;
        for (int rest = batch; rest != 0; rest &= rest - 1) {
            int subset = batch ^ Integer.lowestOneBit(rest);
            if (visitedAt[subset] != visit) {
                return FlowSummary.FORBIDDEN;
            }
            worst = Math.max(worst, worstWithin[subset]);
        }
        return worst;
    }

    private boolean closesTooWide(int batch) {
        int tooWide = lattice.tooWide(corner ^ batch);
        for (int rest = batch; rest != 0; rest &= rest - 1) {
            tooWide |= tooWideWithin[batch ^ Integer.lowestOneBit(rest)];
        }
        tooWideWithin[batch] = tooWide;
        return (tooWide & batch & closing) != 0;
    }

    /** Of the last action in any order. The earlier ones were checked with the subsets. */
    private boolean undoesSupply(int batch) {
        FlowSummary far = lattice.summary(corner ^ batch);
        for (int rest = batch; rest != 0; rest &= rest - 1) {
            FlowSummary near = lattice.summary(corner ^ batch ^ Integer.lowestOneBit(rest));
            if (direction > 0 ? near.isUndoneBy(far) : far.isUndoneBy(near)) {
                return true;
            }
        }
        return false;
    }

    private boolean isOutOfTime() {
        if (--untilClock < 0) {
            untilClock = VISITS_BETWEEN_CLOCK_READINGS;
            interrupted |= budget.isSpent();
        }
        return interrupted;
    }
}
