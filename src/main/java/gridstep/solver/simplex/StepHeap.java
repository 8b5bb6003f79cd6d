package gridstep.solver.simplex;

/** A binary heap of columns by their dual step, on arrays. */
final class StepHeap {
    private final int[] columns;
    private final double[] steps;
    private int size;

    StepHeap(int capacity) {
        columns = new int[capacity];
        steps = new double[capacity];
    }

    void clear() {
        size = 0;
    }

    /** Call {@link #order} after the last. */
    void append(int column, double step) {
        columns[size] = column;
        steps[size++] = step;
    }

    void order() {
        for (int node = size / 2 - 1; node >= 0; node--) {
            siftDown(node, steps[node]);
        }
    }

    boolean isEmpty() {
        return size == 0;
    }

    int leastColumn() {
        return columns[0];
    }

    double leastStep() {
        return steps[0];
    }

    /** Gives the first column a longer step. */
    void replaceLeast(double step) {
        siftDown(0, step);
    }

    private void siftDown(int start, double step) {
        int column = columns[start];
        int node = start;
        for (int child = 2 * node + 1; child < size; child = 2 * node + 1) {
            child += child + 1 < size && steps[child + 1] < steps[child] ? 1 : 0;
            if (steps[child] >= step) {
                break;
            }
            columns[node] = columns[child];
            steps[node] = steps[child];
            node = child;
        }
        columns[node] = column;
        steps[node] = step;
    }
}
