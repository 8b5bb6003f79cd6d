package gridstep.topology.relief;

import gridstep.flow.State;
import gridstep.flow.dc.DcNetwork;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import java.util.Arrays;

/**
 * A DC topology as a stack of switchings from the initial one. With A = aᵀB⁻¹a the angle across each branch for a transfer
 * across another, switching branch k is the Sherman-Morrison update A + u·uᵀ / pivot, where u is A's row k and the pivot is
 * ±1 / b − u_k. Branches are numbered by column: the candidates first, closings before openings.
 *
 * <p>An ideal switch has 1 / b = 0, and its own flow is not followed. While it is closed, its flow stands in for its angle.
 */
final class DcFactors {
    /** The initial topology's rows are kept up to this many entries, and solved again beyond. */
    private static final int MOST_KEPT_ENTRIES = 8_000_000;

    final int[] branches;

    /** By column: b if the branch is closed, else 0. */
    final double[] susceptances;

    /** By column: 1 / b if the branch is closed at first, else −1 / b. */
    private final double[] reactances;

    private final double[] whenClosed;
    private final DcNetwork factorised;

    /** By column, what its pivot is measured against. */
    private final double[] scales;

    private final double[][] initialRows;
    private final int[] switched;
    private final double[] inversePivots;
    private final double[][] rows;
    private final double[][] diagonals;
    private final double[][] angles;
    private int depth;

    /** @param diagonal how many of the first columns may be switched or lost */
    DcFactors(State initial, int[] branches, int diagonal, int maxDepth) {
        Grid grid = initial.network().grid();
        int size = branches.length;
        this.branches = branches;
        factorised = new DcNetwork(initial.network(), initial.topology());
        scales = new double[size];
        initialRows = new double[size][];
        susceptances = new double[size];
        reactances = new double[size];
        whenClosed = Arrays.stream(branches)
                .mapToDouble(branch ->
                        grid.branch(branch).isSwitch() ? 0 : grid.branch(branch).dcSusceptance())
                .toArray();
        switched = new int[maxDepth];
        inversePivots = new double[maxDepth];
        rows = new double[maxDepth][size];
        diagonals = new double[maxDepth + 1][size];
        angles = new double[maxDepth + 1][size];
        for (int column = 0; column < size; column++) {
            Branch branch = grid.branch(branches[column]);
            boolean closed = initial.topology().isClosed(branches[column]);
            susceptances[column] = closed ? whenClosed[column] : 0;
            reactances[column] = (closed ? 1 : -1) / branch.dcSusceptance();
            scales[column] = branch.isSwitch() ? factorised.pivotScale(branches[column]) : reactances[column];
            angles[0][column] = branch.isSwitch() && closed
                    ? initial.activeFrom(branches[column])
                    : initial.angleAcross(branches[column]) - branch.shift();
            diagonals[0][column] = column < diagonal ? initialRow(column)[column] : 0;
        }
    }

    int depth() {
        return depth;
    }

    /** The columns that are switched, in rising order. */
    int[] switched() {
        return Arrays.stream(switched, 0, depth).sorted().toArray();
    }

    /** By column, θf − θt − shift. */
    double[] angles() {
        return angles[depth];
    }

    double[] diagonal() {
        return diagonals[depth];
    }

    /** Of a column that has not been switched. It is 0 for a bridge. */
    double pivot(int column) {
        return reactances[column] - diagonals[depth][column];
    }

    double relativePivot(int column) {
        return Math.abs(pivot(column) / scales[column]);
    }

    /** Fills in one row of A. */
    double[] row(int column, double[] row) {
        System.arraycopy(initialRow(column), 0, row, 0, row.length);
        for (int i = 0; i < depth; i++) {
            double weight = rows[i][column] * inversePivots[i];
            double[] update = rows[i];
            for (int other = 0; other < row.length; other++) {
                row[other] += weight * update[other];
            }
        }
        return row;
    }

    void push(int column) {
        double inverse = 1 / pivot(column);
        double[] row = row(column, rows[depth]);
        double step = angles[depth][column] * inverse;
        double[] angle = angles[depth];
        double[] diagonal = diagonals[depth];
        double[] nextAngle = angles[depth + 1];
        double[] nextDiagonal = diagonals[depth + 1];
        for (int other = 0; other < row.length; other++) {
            nextAngle[other] = angle[other] + step * row[other];
            nextDiagonal[other] = diagonal[other] + inverse * row[other] * row[other];
        }
        flip(column);
        switched[depth] = column;
        inversePivots[depth++] = inverse;
    }

    void pop() {
        flip(switched[--depth]);
    }

    private void flip(int column) {
        susceptances[column] = susceptances[column] == 0 ? whenClosed[column] : 0;
    }

    private double[] initialRow(int column) {
        double[] row = initialRows[column];
        if (row == null) {
            double[] response = factorised.switchingResponse(branches[column]);
            row = new double[branches.length];
            Arrays.setAll(row, other -> factorised.across(response, branches[other]));
            initialRows[column] = (long) (column + 1) * branches.length <= MOST_KEPT_ENTRIES ? row : null;
        }
        return row;
    }
}
