package gridstep.format.matlab;

import org.jspecify.annotations.Nullable;

/** Real numbers in rows and columns, counted from 0. A matrix that was typed out remembers the line of each row. */
public final class Matrix implements Value {
    static final Matrix EMPTY = new Matrix(0, 0, new double[0]);

    private final int rows;
    private final int columns;
    private final double[] byRow;
    private final boolean logical;
    private final int @Nullable [] lines;
    private boolean exclusive;

    /** Takes over the array, which holds row after row. */
    public Matrix(int rows, int columns, double[] byRow) {
        this(rows, columns, byRow, false, null);
    }

    private Matrix(int rows, int columns, double[] byRow, boolean logical, int @Nullable [] lines) {
        this.rows = rows;
        this.columns = columns;
        this.byRow = byRow;
        this.logical = logical;
        this.lines = lines;
    }

    public static Matrix of(double value) {
        return new Matrix(1, 1, new double[] {value});
    }

    static Matrix of(boolean truth) {
        return of(truth ? 1 : 0).asLogical(true);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public int size() {
        return byRow.length;
    }

    public double get(int row, int column) {
        return byRow[row * columns + column];
    }

    /** An element by MATLAB's single index, which runs down each column in turn. */
    public double get(int index) {
        return get(index % rows, index / rows);
    }

    /** The line of the file where a row stands, or 0 if that is not known. */
    public int line(int row) {
        return lines == null || row >= lines.length ? 0 : lines[row];
    }

    @Override
    public long weight() {
        return ResourceLimits.OVERHEAD + byRow.length;
    }

    @Override
    public Matrix shared() {
        exclusive = false;
        return this;
    }

    /** Lets its one owner change it in place, which keeps a loop over its rows linear. */
    Matrix exclusive() {
        exclusive = true;
        return this;
    }

    boolean isExclusive() {
        return exclusive;
    }

    void set(int row, int column, double value) {
        byRow[row * columns + column] = value;
    }

    void set(int index, double value) {
        set(index % rows, index / rows, value);
    }

    /** Copies another matrix into this one, with its first element at the given place. */
    void paste(Matrix block, int top, int left) {
        for (int row = 0; row < block.rows; row++) {
            System.arraycopy(block.byRow, row * block.columns, byRow, (top + row) * columns + left, block.columns);
        }
    }

    boolean isLogical() {
        return logical;
    }

    boolean isScalar() {
        return byRow.length == 1;
    }

    boolean isVector() {
        return rows == 1 || columns == 1;
    }

    Matrix asLogical(boolean truthValues) {
        return truthValues == logical ? this : new Matrix(rows, columns, byRow, truthValues, lines);
    }

    Matrix withLines(int[] rowLines) {
        return new Matrix(rows, columns, byRow, logical, rowLines);
    }

    Matrix withLinesOf(Matrix other) {
        return new Matrix(rows, columns, byRow, logical, other.lines);
    }

    String shape() {
        return rows + "x" + columns;
    }
}
