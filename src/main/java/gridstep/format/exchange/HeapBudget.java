package gridstep.format.exchange;

import gridstep.grid.InputException;

/**
 * The memory that one import may take: half the heap. PowSyBl needs many times a file's size, so what it will need is
 * estimated first. Running out would fail whichever thread asked next, and on a server that can be any.
 */
final class HeapBudget {
    private final long bytes;
    private long spent;

    HeapBudget(long bytes) {
        this.bytes = bytes;
    }

    static HeapBudget ofThisHeap() {
        return new HeapBudget(Runtime.getRuntime().maxMemory() / 2);
    }

    void spend(long estimate) {
        spent += estimate;
        if (spent > bytes) {
            throw new InputException("it is too large to read in " + (bytes >> 20)
                    + " MB, which is half of Java's heap. Give Java more with -Xmx.");
        }
    }
}
