package gridstep.linalg;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The symbolic factorisation of a matrix that has a graph's pattern: a minimum-degree order of its nodes, and the entries
 * that elimination in that order fills. EJML has no fill-reducing order, and repeats this work at every factorisation.
 *
 * <p>Nodes are renumbered by their rank in the order. Each pair of ranks {@code low < high} that is joined in the filled
 * graph has one slot, and the slots of {@code low} are contiguous and sorted.
 */
public final class SparsePattern {
    private final int[] rankOf;
    private final int[] firstSlot;
    private final int[] higherRank;

    /** The graph of the edges {@code from[i]} to {@code to[i]}. Loops, and edges with a negative end, are ignored. */
    public SparsePattern(int size, int[] from, int[] to) {
        int[][] neighbours = adjacency(size, from, to);
        int[] order = eliminate(neighbours);
        rankOf = new int[size];
        firstSlot = new int[size + 1];
        for (int rank = 0; rank < size; rank++) {
            rankOf[order[rank]] = rank;
            firstSlot[rank + 1] = firstSlot[rank] + neighbours[order[rank]].length;
        }
        higherRank = new int[firstSlot[size]];
        for (int rank = 0; rank < size; rank++) {
            int slot = firstSlot[rank];
            for (int node : neighbours[order[rank]]) {
                higherRank[slot++] = rankOf[node];
            }
            Arrays.sort(higherRank, firstSlot[rank], slot);
        }
    }

    int size() {
        return rankOf.length;
    }

    int slots() {
        return higherRank.length;
    }

    public int rank(int node) {
        return rankOf[node];
    }

    int firstSlot(int rank) {
        return firstSlot[rank];
    }

    int higherRank(int slot) {
        return higherRank[slot];
    }

    /** The slot of two joined ranks. */
    int slot(int low, int high) {
        return Arrays.binarySearch(higherRank, firstSlot[low], firstSlot[low + 1], high);
    }

    /** Orders the nodes, and leaves each with the neighbours that it had when it was eliminated. */
    private static int[] eliminate(int[][] neighbours) {
        PriorityQueue<Long> byDegree = new PriorityQueue<>();
        for (int node = 0; node < neighbours.length; node++) {
            byDegree.add(key(neighbours, node));
        }
        boolean[] gone = new boolean[neighbours.length];
        int[] order = new int[neighbours.length];
        for (int rank = 0; rank < order.length; ) {
            long key = byDegree.remove();
            int node = (int) key;
            if (gone[node] || key != key(neighbours, node)) {
                continue;
            }
            gone[node] = true;
            order[rank++] = node;
            for (int other : neighbours[node]) {
                neighbours[other] = union(neighbours[other], neighbours[node], node, other);
                byDegree.add(key(neighbours, other));
            }
        }
        return order;
    }

    private static long key(int[][] neighbours, int node) {
        return (long) neighbours[node].length << Integer.SIZE | node;
    }

    /** The union of two sorted lists, without repeats and without the two given nodes. */
    private static int[] union(int[] first, int[] second, int without, int andWithout) {
        int[] union = new int[first.length + second.length];
        int size = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            int next = j == second.length || (i < first.length && first[i] < second[j]) ? first[i++] : second[j++];
            if (next != without && next != andWithout && (size == 0 || union[size - 1] != next)) {
                union[size++] = next;
            }
        }
        return Arrays.copyOf(union, size);
    }

    private static int[][] adjacency(int size, int[] from, int[] to) {
        int[][] neighbours = new int[size][0];
        for (int edge = 0; edge < from.length; edge++) {
            if (from[edge] >= 0 && to[edge] >= 0) {
                neighbours[from[edge]] = union(neighbours[from[edge]], new int[] {to[edge]}, from[edge], -1);
                neighbours[to[edge]] = union(neighbours[to[edge]], new int[] {from[edge]}, to[edge], -1);
            }
        }
        return neighbours;
    }
}
