package gridstep.grid;

import java.util.Arrays;

/** Union-find over 0 to n − 1: which buses a set of branches joins. */
public final class DisjointSets {
    private final int[] parent;
    private int count;

    public DisjointSets(int size) {
        parent = new int[size];
        Arrays.setAll(parent, element -> element);
        count = size;
    }

    public int find(int element) {
        int at = element;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Joins two sets, and tells whether they were apart. */
    public boolean join(int first, int second) {
        int firstRoot = find(first);
        int secondRoot = find(second);
        if (firstRoot == secondRoot) {
            return false;
        }
        parent[secondRoot] = firstRoot;
        count--;
        return true;
    }

    public int count() {
        return count;
    }
}
