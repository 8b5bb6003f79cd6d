package gridstep.format.matlab;

import gridstep.grid.InputException;

/** The time and memory that reading one case may take. Past them, the file is refused. */
public final class ResourceLimits {
    /** Numbers in one matrix. */
    public static final int MAX_MATRIX = 8_000_000;

    /** Numbers held at once. */
    public static final int MAX_HELD = 16_000_000;

    /** What an object costs beyond its content, in numbers. */
    static final long OVERHEAD = 8;

    private static final int MAX_NESTING = 100;
    private static final long MAX_STEPS = 40_000_000;
    private static final int ELEMENTS_PER_STEP = 8;

    private long work;
    private long stored;
    private long temporary;

    public static void checkNesting(int depth) {
        if (depth > MAX_NESTING) {
            throw new InputException("brackets, blocks or fields are nested more than " + MAX_NESTING + " deep.");
        }
    }

    public static void checkSize(long rows, long columns) {
        if (rows > MAX_MATRIX || columns > MAX_MATRIX || rows * columns > MAX_MATRIX) {
            throw new InputException("a matrix of " + rows + " by " + columns + " is too large; the limit is "
                    + MAX_MATRIX / 1_000_000 + " million numbers.");
        }
    }

    public static void checkHeld(long numbers) {
        if (numbers > MAX_HELD) {
            throw new InputException(
                    "the file holds too much data; the limit is " + MAX_HELD / 1_000_000 + " million numbers.");
        }
    }

    /** A new matrix of zeros. */
    public Matrix matrix(long rows, long columns) {
        checkSize(rows, columns);
        reserve(rows * columns);
        work(rows + columns);
        return new Matrix((int) rows, (int) columns, new double[(int) (rows * columns)]);
    }

    /** Accounts for memory that lives until the statement ends. */
    void reserve(long numbers) {
        temporary += numbers + OVERHEAD;
        checkHeld(stored + temporary);
        work(numbers);
    }

    /** Accounts for a change in what the variables hold. */
    public void store(long numbers) {
        stored += numbers;
        checkHeld(stored);
    }

    void startStatement() {
        temporary = 0;
        steps(1);
    }

    void steps(long count) {
        work(count * ELEMENTS_PER_STEP);
    }

    void work(long elements) {
        work += elements;
        if (work > MAX_STEPS * ELEMENTS_PER_STEP) {
            throw new InputException("the file is still computing after " + MAX_STEPS / 1_000_000
                    + " million steps, which is the limit. Is there an endless loop?");
        }
    }
}
