package gridstep.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Which branches are open. */
public final class Topology {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final BitSet open;

    private Topology(BitSet open) {
        this.open = open;
    }

    public static Topology withOpen(int... branches) {
        BitSet open = new BitSet();
        for (int branch : branches) {
            open.set(branch);
        }
        return new Topology(open);
    }

    public boolean isOpen(int branch) {
        return open.get(branch);
    }

    public boolean isClosed(int branch) {
        return !open.get(branch);
    }

    /** The open branches, in rising order. */
    public int[] open() {
        return indices(open);
    }

    /** The first open branch from the given one on, or −1. */
    public int nextOpen(int from) {
        return open.nextSetBit(from);
    }

    /** The open branches as users count them, from 1. */
    public List<Integer> openRows() {
        return Arrays.stream(open()).mapToObj(branch -> branch + 1).toList();
    }

    /** This topology after each of the given branches has operated once. */
    public Topology switched(int... branches) {
        BitSet next = (BitSet) open.clone();
        for (int branch : branches) {
            next.flip(branch);
        }
        return new Topology(next);
    }

    /** The branches that must operate to reach the other topology, in rising order. */
    public int[] changesTo(Topology other) {
        BitSet changes = (BitSet) open.clone();
        changes.xor(other.open);
        return indices(changes);
    }

    /** The topology of the branches that are closed in both. */
    public Topology intersection(Topology other) {
        BitSet either = (BitSet) open.clone();
        either.or(other.open);
        return new Topology(either);
    }

    private static int[] indices(BitSet bits) {
        int[] indices = new int[bits.cardinality()];
        for (int i = 0, bit = -1; i < indices.length; i++) {
            bit = bits.nextSetBit(bit + 1);
            indices[i] = bit;
        }
        return indices;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Topology that && open.equals(that.open);
    }

    @Override
    public int hashCode() {
        // BitSet's own hash folds branches 32 apart onto each other, and neighbouring topologies then collide.
        long hash = 0;
        for (long word : open.toLongArray()) {
            hash = (hash ^ (hash >>> Integer.SIZE) ^ word) * GOLDEN_RATIO;
        }
        return Long.hashCode(hash);
    }

    @Override
    public String toString() {
        return "open " + openRows();
    }
}
