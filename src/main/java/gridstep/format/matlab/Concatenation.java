package gridstep.format.matlab;

import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Joins the items between brackets into one value. */
record Concatenation(ResourceLimits resources) {
    /** Joining costs about this many steps, before the elements are counted. */
    private static final int STEPS = 12;

    Value beside(List<Value> items, int line) {
        resources.steps(STEPS);
        if (items.size() == 1 && !(items.get(0) instanceof Matrix)) {
            return items.get(0);
        }
        if (items.stream().anyMatch(Value.Cell.class::isInstance)) {
            List<Value> cells = cells(items);
            return Value.Cell.of(cells, cells.size());
        }
        if (items.stream().anyMatch(Value.Chars.class::isInstance)) {
            items.forEach(item -> resources.reserve(item.weight()));
            return new Value.Chars(items.stream().map(NotEvaluated::text).collect(Collectors.joining()));
        }
        List<Matrix> blocks = blocks(items);
        if (blocks.size() < 2
                && (blocks.isEmpty()
                        || blocks.get(0).line(0) > 0
                        || blocks.get(0).rows() > 1)) {
            return blocks.isEmpty() ? Matrix.EMPTY : blocks.get(0);
        }
        Matrix joined = resources.matrix(
                blocks.get(0).rows(), blocks.stream().mapToLong(Matrix::columns).sum());
        int left = 0;
        for (Matrix block : blocks) {
            if (block.rows() != joined.rows()) {
                throw new NotEvaluated(new Value.Unknown(line, "matrices of unequal height stand side by side"));
            }
            joined.paste(block, 0, left);
            left += block.columns();
        }
        joined = joined.asLogical(blocks.stream().allMatch(Matrix::isLogical));
        return joined.rows() == 1 ? joined.withLines(new int[] {line}) : joined.withLinesOf(blocks.get(0));
    }

    /** Rows of text become a cell array, which is how they are used: as names. */
    Value below(List<Value> rows) {
        resources.steps(STEPS);
        if (rows.size() == 1) {
            return rows.get(0);
        }
        if (rows.stream().anyMatch(row -> row instanceof Value.Cell || row instanceof Value.Chars)) {
            return Value.Cell.of(cells(rows), 1);
        }
        List<Matrix> blocks = blocks(rows);
        if (blocks.isEmpty()) {
            return Matrix.EMPTY;
        }
        int width = blocks.get(0).columns();
        return blocks.stream().allMatch(block -> block.columns() == width) ? stacked(blocks) : ragged(blocks);
    }

    private Matrix stacked(List<Matrix> blocks) {
        Matrix joined = resources.matrix(
                blocks.stream().mapToLong(Matrix::rows).sum(), blocks.get(0).columns());
        int[] lines = new int[joined.rows()];
        int top = 0;
        for (Matrix block : blocks) {
            joined.paste(block, top, 0);
            for (int row = 0; row < block.rows(); row++) {
                lines[top++] = block.line(row);
            }
        }
        return joined.withLines(lines).asLogical(blocks.stream().allMatch(Matrix::isLogical));
    }

    /** The error names the first row that is not of the commonest length. */
    private static Value ragged(List<Matrix> blocks) {
        Map<Integer, Integer> rowsByWidth = new LinkedHashMap<>();
        blocks.forEach(block -> rowsByWidth.merge(block.columns(), block.rows(), Integer::sum));
        int usual = Collections.max(rowsByWidth.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        Matrix odd = blocks.stream()
                .filter(block -> block.columns() != usual)
                .findFirst()
                .orElseThrow();
        blocks.forEach(Matrix::shared);
        String reason = "this row has " + Words.count(odd.columns(), "value", "values") + " where others have " + usual;
        return new Value.Ragged(blocks, new Value.Unknown(odd.line(0), reason));
    }

    private static List<Matrix> blocks(List<Value> values) {
        return values.stream()
                .map(NotEvaluated::matrix)
                .filter(block -> block.size() > 0)
                .toList();
    }

    private List<Value> cells(List<Value> values) {
        List<Value> cells = new ArrayList<>();
        for (Value value : values) {
            resources.reserve(value.weight());
            if (value instanceof Value.Cell cell) {
                cells.addAll(cell.items());
            } else if (!(value instanceof Matrix matrix) || matrix.size() > 0) {
                cells.add(value);
            }
        }
        return cells;
    }
}
