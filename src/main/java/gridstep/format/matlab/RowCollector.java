package gridstep.format.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers the rows between brackets. Runs of plain numbers become one constant, so a table costs no syntax tree. */
public final class RowCollector {
    private final Cursor cursor;
    private final List<Expression.Row> rows = new ArrayList<>();
    private double[] numbers = new double[4];
    private int[] lines = new int[1];
    private int size;
    private int height;
    private int width;

    public RowCollector(Cursor cursor) {
        this.cursor = cursor;
    }

    /** Adds to the row of plain numbers that is being read. */
    public void add(double number) {
        if (size == numbers.length) {
            ResourceLimits.checkSize(height + 1L, Math.max(width, size - height * width + 1));
            numbers = Arrays.copyOf(numbers, Math.min(ResourceLimits.MAX_MATRIX + 1, size + size / 2 + 1));
        }
        numbers[size++] = number;
    }

    /** Forgets the row that is being read, which turned out not to be plain. */
    public void discardRow() {
        size = height * width;
    }

    public void endPlainRow(int line) {
        int length = size - height * width;
        if (length != width) {
            flush();
        }
        if (height == lines.length) {
            lines = Arrays.copyOf(lines, 2 * height);
        }
        lines[height++] = line;
        width = length;
    }

    public void addRow(int line, List<Expression> items) {
        flush();
        rows.add(new Expression.Row(line, items));
    }

    public List<Expression.Row> rows() {
        flush();
        return rows;
    }

    private void flush() {
        if (height > 0) {
            cursor.countTerm();
            cursor.countTerm();
            int used = height * width;
            Matrix block = new Matrix(height, width, Arrays.copyOf(numbers, used));
            Expression constant = new Expression.Constant(block.withLines(Arrays.copyOf(lines, height)));
            rows.add(new Expression.Row(lines[0], List.of(constant)));
            size -= used;
            System.arraycopy(numbers, used, numbers, 0, size);
            height = 0;
        }
    }
}
