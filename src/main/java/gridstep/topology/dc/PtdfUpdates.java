package gridstep.topology.dc;

import gridstep.opf.MeritOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A topology as a stack of switchings from the initial one, each a Sherman-Morrison update of the PTDFs. With u the row of
 * the switched branch j, and pivot = ±1 / b − u_j, every angle moves by u · δ_j / pivot, every price by u · gap_j / pivot,
 * and the Lagrangian's constant by −δ_j · gap_j / pivot.
 *
 * <p>An ideal switch has 1 / b = 0. Closing one inside a node, or opening one on a loop of switches, changes nothing. The table does
 * not follow such loops, so a further opening in that substation has no bound. An instance serves one thread, and its hot loops allocate nothing.
 */
final class PtdfUpdates {
    /** A pivot this small against the branch's reactance means that the branch is a bridge. */
    private static final double BRIDGE = 1e-11;

    /** A pivot between that and this is too ill-conditioned for a valid bound. */
    private static final double ILL_CONDITIONED = 1e-6;

    /** Stands for a pivot that the table cannot tell: neither a bridge's, nor one that gives a bound. */
    private static final double UNKNOWN = 1e-9;

    private final PtdfTable table;
    private final MeritOrder.Clearing clearing;
    private final double costScale;
    private final int[] columns;
    private final double[] inversePivots;
    private final double[][] rows;
    private final double[][] blockRows;
    private final double[][] diagonals;
    private final double[][] angles;
    private final double[][] centres;
    private final double[][] reaches;
    private final double[] steps;
    private final double[] margins;
    private final double[] trial;
    private int depth;

    /** How many of the first switchings had well-conditioned pivots. */
    private int accurateDepth;

    PtdfUpdates(PtdfTable table, int maxDepth) {
        this.table = table;
        clearing = table.merit.new Clearing();
        costScale = table.merit.highestMarginalCost();
        int size = table.columns();
        columns = new int[maxDepth];
        inversePivots = new double[maxDepth];
        rows = new double[maxDepth][size];
        blockRows = new double[maxDepth][table.merit.size()];
        diagonals = new double[maxDepth + 1][size];
        angles = new double[maxDepth + 1][size];
        centres = new double[maxDepth + 1][size];
        reaches = new double[maxDepth + 1][size];
        steps = new double[maxDepth];
        margins = new double[table.merit.size()];
        trial = margins.clone();
        Arrays.setAll(diagonals[0], column -> table.across[column][column]);
        angles[0] = table.angles;
        addScaled(table.angles, 1, table.middles, centres[0]);
        reaches[0] = table.reaches;
    }

    /** Goes to a topology whose columns are in rising order. Returns false if it is not connected. */
    boolean moveTo(int[] target) {
        int shared = Arrays.mismatch(columns, 0, depth, target, 0, target.length);
        while (shared >= 0 && depth > shared) {
            pop();
        }
        while (depth < target.length) {
            if (islands(target[depth])) {
                return false;
            }
            push(target[depth]);
        }
        return true;
    }

    /** The columns so far and one more, in rising order. */
    int[] with(int column) {
        int[] longer = Arrays.copyOf(columns, depth + 1);
        longer[depth] = column;
        Arrays.sort(longer);
        return longer;
    }

    /** After {@link #moveTo}, the other candidates that can switch without cutting a bus off, less the switches that show no effect. */
    int[] nextColumns() {
        return IntStream.range(0, table.candidates())
                .filter(column -> Arrays.binarySearch(columns, 0, depth, column) < 0
                        && !islands(column)
                        && !isIdle(column)
                        && relativePivot(column) != UNKNOWN)
                .toArray();
    }

    int depth() {
        return depth;
    }

    /** Whether switching this column next would cut a bus off. */
    boolean islands(int column) {
        return accurateDepth == depth && relativePivot(column) < BRIDGE;
    }

    void push(int column) {
        double inverse = inversePivot(column);
        accurateDepth += accurateDepth == depth && relativePivot(column) >= ILL_CONDITIONED ? 1 : 0;
        double[] row = rows[depth];
        System.arraycopy(table.across[column], 0, row, 0, row.length);
        System.arraycopy(table.atBlocks[column], 0, blockRows[depth], 0, margins.length);
        for (int i = 0; i < depth; i++) {
            double weight = rows[i][column] * inversePivots[i];
            addScaled(row, weight, rows[i], row);
            addScaled(blockRows[depth], weight, blockRows[i], blockRows[depth]);
        }
        double[] diagonal = diagonals[depth];
        double[] next = diagonals[depth + 1];
        for (int other = 0; other < row.length; other++) {
            next[other] = diagonal[other] + inverse * row[other] * row[other];
        }
        addScaled(angles[depth], angles[depth][column] * inverse, row, angles[depth + 1]);
        addScaled(centres[depth], centres[depth][column] * inverse, row, centres[depth + 1]);
        double spread = Math.abs(reaches[depth][column] * inverse);
        double[] reach = reaches[depth];
        double[] wider = reaches[depth + 1];
        for (int other = 0; other < row.length; other++) {
            wider[other] = reach[other] + spread * Math.abs(row[other]);
        }
        columns[depth] = column;
        inversePivots[depth++] = inverse;
    }

    void pop() {
        accurateDepth = Math.min(accurateDepth, --depth);
    }

    /**
     * A lower bound on this topology's cost.
     *
     * @param goal the bound need only be good enough to tell whether it reaches this; NaN for the best
     */
    double bound(LagrangianBound lagrangian, double goal) {
        if (accurateDepth < depth) {
            return Double.NEGATIVE_INFINITY;
        }
        System.arraycopy(lagrangian.margins(), 0, margins, 0, margins.length);
        double constant = lagrangian.constant();
        for (LagrangianBound.Part part : lagrangian.parts()) {
            constant += carry(part);
            if (part.outage() >= 0 && isClosed(part.outage())) {
                constant += applyOutage(part);
            }
        }
        // An outage that splits the topology gives no bound here. Pricing rejects such a topology.
        return Double.isNaN(constant)
                ? Double.NEGATIVE_INFINITY
                : constant + clearing.highest(margins, 0, costScale / 16, goal - constant);
    }

    /**
     * Bounds the topologies that are one more switching away.
     *
     * @param next columns that do not {@link #islands island}
     * @param bounds in the order of those columns
     */
    void boundNext(LagrangianBound lagrangian, int[] next, int count, double goal, double[] bounds) {
        if (lagrangian.parts().length > 1 || accurateDepth < depth) {
            for (int i = 0; i < count; i++) {
                push(next[i]);
                bounds[i] = bound(lagrangian, goal);
                pop();
            }
            return;
        }
        LagrangianBound.Part part = lagrangian.parts()[0];
        System.arraycopy(lagrangian.margins(), 0, margins, 0, margins.length);
        double constant = lagrangian.constant() + carry(part);
        boolean many = count > 2;
        double here = many ? constant + clearing.highest(margins, 0, costScale / 16, Double.NaN) : Double.NaN;
        double price = many ? clearing.price() : 0;
        for (int i = 0; i < count; i++) {
            int column = next[i];
            double step = gap(part, column, depth) * inversePivot(column);
            double support = table.opens(column) ? part.supports()[column] : -part.supports()[column];
            // The switching adds −step times the angle across the branch. First try its worst case over all dispatches.
            bounds[i] = here + support - step * centres[depth][column] - Math.abs(step) * reaches[depth][column];
            if (relativePivot(column) < ILL_CONDITIONED) {
                bounds[i] = Double.NEGATIVE_INFINITY;
            } else if (!(bounds[i] >= goal)) {
                shiftMargins(column, step, trial);
                double sum = constant + support - step * angles[depth][column];
                bounds[i] = sum + clearing.highest(trial, price, costScale / 64, goal - sum);
            }
        }
    }

    /** What each next switching adds to the Lagrangian with the dispatch held, given the angle across each by column. It is no bound. */
    double[] changesAt(LagrangianBound.Part part, double[] across, int[] next) {
        carry(part);
        return Arrays.stream(next)
                .mapToDouble(column -> (table.opens(column) ? 1 : -1) * part.supports()[column]
                        - gap(part, column, depth) * inversePivot(column) * across[column])
                .toArray();
    }

    /** Updates a part along the path. Returns its constant here, and fills the steps and the margins. */
    private double carry(LagrangianBound.Part part) {
        double constant = part.constant();
        for (int i = 0; i < depth; i++) {
            int column = columns[i];
            steps[i] = gap(part, column, i) * inversePivots[i];
            constant += (table.opens(column) ? 1 : -1) * part.supports()[column] - steps[i] * angles[i][column];
            addScaled(margins, -steps[i], blockRows[i], margins);
        }
        return constant;
    }

    /** Opens the part's outage after {@link #carry}. NaN if that cuts a bus off. */
    private double applyOutage(LagrangianBound.Part part) {
        int column = part.outage();
        double reactance = table.opens(column) ? table.reactances[column] : -table.reactances[column];
        double pivot = reactance - diagonals[depth][column];
        if (Math.abs(pivot / reactance) < ILL_CONDITIONED) {
            return Double.NaN;
        }
        double step = gap(part, column, depth) / pivot;
        shiftMargins(column, step, margins);
        return part.supports()[column] - step * angles[depth][column];
    }

    /** The margins one switching beyond the path. */
    private void shiftMargins(int column, double step, double[] result) {
        addScaled(margins, -step, table.atBlocks[column], result);
        for (int i = 0; i < depth; i++) {
            addScaled(result, -step * rows[i][column] * inversePivots[i], blockRows[i], result);
        }
    }

    private double gap(LagrangianBound.Part part, int column, int after) {
        double gap = part.gaps()[column];
        for (int i = 0; i < after; i++) {
            gap += steps[i] * rows[i][column];
        }
        return gap;
    }

    private boolean isClosed(int column) {
        boolean closed = table.opens(column);
        for (int i = 0; i < depth; i++) {
            closed ^= columns[i] == column;
        }
        return closed;
    }

    private double inversePivot(int column) {
        return isIdle(column) ? 0 : 1 / (table.reactances[column] - diagonals[depth][column]);
    }

    private double relativePivot(int column) {
        double relative = diagonals[depth][column] * table.susceptances[column];
        if (table.substations[column] < 0) {
            return Math.abs(1 - relative);
        }
        for (int i = 0; i < depth; i++) {
            if (table.opens(column)
                    && inversePivots[i] == 0
                    && table.substations[columns[i]] == table.substations[column]) {
                return UNKNOWN;
            }
        }
        return isIdle(column) ? 1 : table.opens(column) ? Math.abs(relative) : Math.max(Math.abs(relative), UNKNOWN);
    }

    /** Whether it is a switch whose operation changes no node. */
    private boolean isIdle(int column) {
        return table.substations[column] >= 0
                && (table.opens(column)
                        ? table.bypassed[column]
                        : Math.abs(diagonals[depth][column] * table.susceptances[column]) < BRIDGE);
    }

    private static void addScaled(double[] base, double factor, double[] other, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = base[i] + factor * other[i];
        }
    }
}
