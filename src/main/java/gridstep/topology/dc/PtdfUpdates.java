package gridstep.topology.dc;

import gridstep.opf.MeritOrder;
import java.util.Arrays;

/**
 * A topology as a stack of switchings from the initial one, each a rank-one update of the shift factors. With u the row of
 * the switched branch j, and pivot = ±1 / b − u_j, every angle moves by u · δ_j / pivot, every price by u · gap_j / pivot,
 * and the Lagrangian's constant by −δ_j · gap_j / pivot. An instance serves one thread, and its hot loops allocate nothing.
 */
final class PtdfUpdates {
    /** A pivot this small against the branch's reactance means that the branch is a bridge. */
    private static final double BRIDGE = 1e-11;

    /** A pivot between that and this has too few digits to bound anything. */
    private static final double DOUBTFUL = 1e-6;

    private final PtdfTable table;
    private final MeritOrder.Clearing clearing;
    private final double dearest;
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
    private int trusted;

    PtdfUpdates(PtdfTable table, int maxDepth) {
        this.table = table;
        clearing = table.merit.new Clearing();
        dearest = table.merit.highestMarginalCost();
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

    /** The columns so far, and one more. */
    int[] with(int column) {
        int[] longer = Arrays.copyOf(columns, depth + 1);
        longer[depth] = column;
        return longer;
    }

    int depth() {
        return depth;
    }

    /** Whether switching this column next would cut a bus off. */
    boolean islands(int column) {
        return trusted == depth && relativePivot(column) < BRIDGE;
    }

    void push(int column) {
        double inverse = 1 / (table.reactances[column] - diagonals[depth][column]);
        trusted += trusted == depth && relativePivot(column) >= DOUBTFUL ? 1 : 0;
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
        trusted = Math.min(trusted, --depth);
    }

    /**
     * A lower bound on this topology's cost.
     *
     * @param goal the bound need only be good enough to tell whether it reaches this; NaN for the best
     */
    double bound(LagrangianBound certificate, double goal) {
        if (trusted < depth) {
            return Double.NEGATIVE_INFINITY;
        }
        System.arraycopy(certificate.margins(), 0, margins, 0, margins.length);
        double constant = certificate.constant();
        for (LagrangianBound.Part part : certificate.parts()) {
            constant += carry(part);
            if (part.outage() >= 0 && isClosed(part.outage())) {
                constant += lose(part);
            }
        }
        // An outage that splits the topology rules it out, but that is for the exact check to say.
        return Double.isNaN(constant)
                ? Double.NEGATIVE_INFINITY
                : constant + clearing.highest(margins, 0, dearest / 16, goal - constant);
    }

    /**
     * Bounds the topologies that are one more switching away.
     *
     * @param next columns that do not {@link #islands island}
     * @param bounds in the order of those columns
     */
    void boundNext(LagrangianBound certificate, int[] next, int count, double goal, double[] bounds) {
        if (certificate.parts().length > 1 || trusted < depth) {
            for (int i = 0; i < count; i++) {
                push(next[i]);
                bounds[i] = bound(certificate, goal);
                pop();
            }
            return;
        }
        LagrangianBound.Part part = certificate.parts()[0];
        System.arraycopy(certificate.margins(), 0, margins, 0, margins.length);
        double constant = certificate.constant() + carry(part);
        boolean many = count > 2;
        double here = many ? constant + clearing.highest(margins, 0, dearest / 16, Double.NaN) : Double.NaN;
        double price = many ? clearing.price() : 0;
        for (int i = 0; i < count; i++) {
            int column = next[i];
            double step = gap(part, column, depth) / (table.reactances[column] - diagonals[depth][column]);
            double support = table.opens(column) ? part.supports()[column] : -part.supports()[column];
            // The switching adds −step times the angle across the branch, so first try the worst that any dispatch
            // gives.
            bounds[i] = here + support - step * centres[depth][column] - Math.abs(step) * reaches[depth][column];
            if (relativePivot(column) < DOUBTFUL) {
                bounds[i] = Double.NEGATIVE_INFINITY;
            } else if (!(bounds[i] >= goal)) {
                shiftMargins(column, step, trial);
                double sum = constant + support - step * angles[depth][column];
                bounds[i] = sum + clearing.highest(trial, price, dearest / 64, goal - sum);
            }
        }
    }

    /** Carries a part along the path. Returns its constant here, and leaves its steps and its margins. */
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
    private double lose(LagrangianBound.Part part) {
        int column = part.outage();
        double reactance = table.opens(column) ? table.reactances[column] : -table.reactances[column];
        double pivot = reactance - diagonals[depth][column];
        if (Math.abs(pivot / reactance) < DOUBTFUL) {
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

    private double relativePivot(int column) {
        return Math.abs(1 - diagonals[depth][column] * table.susceptances[column]);
    }

    private static void addScaled(double[] base, double factor, double[] other, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = base[i] + factor * other[i];
        }
    }
}
