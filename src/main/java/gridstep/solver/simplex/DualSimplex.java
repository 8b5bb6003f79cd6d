package gridstep.solver.simplex;

import gridstep.solver.Backend;
import gridstep.solver.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Minimises Σ cost(x) + penalty · the rows' violations, by the dual simplex method on a reduced basis (Stott and Marinho). A
 * pivot takes one evaluation of the rows, and dense work on the active ones alone. Each solve starts from the last basis.
 * Parabolas are replaced by finer and finer chords. An instance serves one thread.
 */
public final class DualSimplex {
    /** The primal tolerance of a pivot. */
    static final double FEASIBLE = 1e-9;
    /** The dual tolerance, as a share of the highest marginal cost. */
    private static final double DUAL_FEASIBLE = 1e-10;
    /** As a share of the largest weight in the pivot row's combination. */
    private static final double LEAST_PIVOT = 1e-9;

    private static final double PERTURBATION = 1e-7;
    /** The last is within 3e-10 of a parabola's range of cost. */
    private static final int[] CHORDS = {8, 64, 512, 4096, 32768};
    /** Coarser chords than these would undo most of what the last basis knows. */
    private static final int WARM_LEVEL = 2;

    private static final int PIVOTS_EACH_INVERSION = 400;
    /** Beyond this many pivots for each variable and row, the method is taken to be cycling. */
    private static final int MAX_PIVOTS_EACH = 10;

    private final PiecewiseColumns columns;
    private final PenalisedRows rows;
    private final Basis basis;
    private final boolean curved;
    private final double tolerance;
    private final double[] rates;
    private final double[] amounts;
    private long pivots;
    private long pivotLimit;

    public DualSimplex(List<ConvexCost> costs, SoftRows source) {
        columns = new PiecewiseColumns(costs);
        rows = new PenalisedRows(source);
        basis = new Basis(costs.size());
        curved = costs.stream().anyMatch(cost -> cost.curvature() > 0);
        tolerance = DUAL_FEASIBLE * columns.costScale;
        rates = new double[costs.size()];
        amounts = new double[costs.size() + 1];
    }

    /** Of all solves so far. */
    public long pivots() {
        return pivots;
    }

    /** Empty if the budget ends, row 0 cannot hold, or the method does not converge. Only after the first may it be solved again. */
    public Optional<SoftOptimum> solve(double penalty, Budget budget) {
        pivotLimit = pivots + MAX_PIVOTS_EACH * (100L + rates.length + rows.source.lower().length);
        int[] levels = curved ? CHORDS : new int[] {1};
        invert(penalty);
        for (int level = curved && basis.size() > 1 ? WARM_LEVEL : 0; level <= levels.length; level++) {
            columns.approximate(levels[Math.min(level, levels.length - 1)], level < levels.length ? PERTURBATION : 0);
            if (!optimise(budget)) {
                return Optional.empty();
            }
        }
        return Optional.of(SoftOptimum.of(columns, rows, Backend.ROW_TOLERANCE));
    }

    private boolean optimise(Budget budget) {
        refresh();
        while (pivots < pivotLimit && !budget.isSpent()) {
            int position = worstColumn();
            double overshoot = position < 0 ? 0 : columns.overshoot(basis.columns[position]);
            int row = rows.worst(Math.max(FEASIBLE, Math.abs(overshoot)));
            if (row < 0 && position < 0) {
                return true;
            }
            if (!(row < 0 ? pivotOnColumn(position, overshoot) : pivotOnRow(row))) {
                return false;
            }
            if (++pivots % PIVOTS_EACH_INVERSION == 0) {
                invert(rows.penalty);
                refresh();
            } else {
                updateValues();
            }
        }
        return false;
    }

    private int worstColumn() {
        int worst = -1;
        double largest = FEASIBLE;
        for (int position = 0; position < basis.size(); position++) {
            double overshoot = Math.abs(columns.overshoot(basis.columns[position]));
            if (overshoot > largest) {
                largest = overshoot;
                worst = position;
            }
        }
        return worst;
    }

    /** A basic column has left its piece, so its price moves. Returns false if nothing ends the step. */
    private boolean pivotOnColumn(int position, double overshoot) {
        int column = basis.columns[position];
        int direction = overshoot > 0 ? 1 : -1;
        basis.expressColumn(position);
        basis.combine(direction, rates);
        holdBasicPrices();
        rates[column] = direction;
        columns.leave(column, direction);
        int blocking = blockingRow(direction);
        int entering = dualStep(direction, Math.abs(overshoot), stepTo(blocking, direction));
        if (entering >= 0) {
            basis.replaceColumn(position, entering);
        } else if (blocking >= 0) {
            release(blocking, direction);
            basis.remove(position, blocking);
        }
        return entering >= 0 || blocking >= 0;
    }

    /** A row has passed a bound, so its multiplier moves, by the penalty at most. */
    private boolean pivotOnRow(int row) {
        double overshoot = rows.overshoot(row);
        int direction = overshoot > 0 ? 1 : -1;
        double[] own = basis.express(rows.source, row);
        basis.combine(direction, rates);
        BasisInverse.addScaled(-direction, own, rates, rates.length);
        holdBasicPrices();
        int blocking = blockingRow(direction);
        double blocked = stepTo(blocking, direction);
        int entering = dualStep(direction, Math.abs(overshoot), Math.min(blocked, rows.penalty));
        if (entering < 0 && blocked >= rows.penalty) {
            rows.release(row, rows.side(row) + direction);
            return true;
        }
        rows.multipliers[row] += direction * columns.step;
        rows.activate(row, rows.side(row) == 0 ? direction : rows.side(row));
        if (entering >= 0) {
            basis.add(row, entering);
        } else {
            release(blocking, direction);
            basis.replaceRow(blocking, row);
        }
        return true;
    }

    private void holdBasicPrices() {
        for (int position = 0; position < basis.size(); position++) {
            rates[basis.columns[position]] = 0;
        }
    }

    /** Harris's ratio test: of the active rows whose multipliers end the step, to a tolerance, the one with the largest pivot. */
    private int blockingRow(int direction) {
        double least = leastPivot();
        double longest = Double.POSITIVE_INFINITY;
        for (int position = 1; position < basis.size(); position++) {
            double rate = Math.abs(basis.combination[position]);
            if (rate > least) {
                longest = Math.min(longest, stepTo(position, direction) + tolerance / rate);
            }
        }
        int blocking = -1;
        for (int position = 1; position < basis.size(); position++) {
            double rate = Math.abs(basis.combination[position]);
            if (rate > least && stepTo(position, direction) <= longest) {
                least = rate;
                blocking = position;
            }
        }
        return blocking;
    }

    private double stepTo(int position, int direction) {
        if (position < 0) {
            return Double.POSITIVE_INFINITY;
        }
        double rate = -direction * basis.combination[position];
        return Math.max(0, rows.room(basis.rows[position], rate)) / Math.abs(rate);
    }

    private double leastPivot() {
        double largest = 1;
        for (int position = 0; position < basis.size(); position++) {
            largest = Math.max(largest, Math.abs(basis.combination[position]));
        }
        return LEAST_PIVOT * largest;
    }

    /** Moves the prices and the active rows' multipliers. Returns the column that enters, or −1. */
    private int dualStep(int direction, double rise, double longest) {
        int entering = columns.ratioTest(rates, rise, longest, leastPivot());
        if (Double.isFinite(columns.step)) {
            BasisInverse.addScaled(columns.step, rates, columns.prices, rates.length);
            for (int position = 0; position < basis.size(); position++) {
                rows.multipliers[basis.rows[position]] -= direction * columns.step * basis.combination[position];
            }
        }
        return entering;
    }

    private void release(int position, int direction) {
        int row = basis.rows[position];
        rows.release(row, rows.side(row) * direction * basis.combination[position] < 0 ? rows.side(row) : 0);
    }

    /** Moves the basic columns so that the active rows are on their bounds. That corrects the last step's rounding too. */
    private void updateValues() {
        for (int position = 0; position < basis.size(); position++) {
            double[] coefficients = basis.coefficients(position);
            double amount = rows.bound(basis.rows[position]) - rows.values[basis.rows[position]];
            for (int i = 0; i < columns.movedCount; i++) {
                amount -= coefficients[columns.moved[i]] * columns.moves[columns.moved[i]];
            }
            amounts[position] = amount;
        }
        columns.forgetMoves();
        double[] step = basis.primalStep(amounts);
        for (int position = 0; position < basis.size(); position++) {
            columns.values[basis.columns[position]] += step[position];
        }
        rows.source.values(columns.values, rows.values);
    }

    /** Inverts the basis for the rows as they are now. */
    private void invert(double penalty) {
        rows.reset(penalty);
        int size = Math.max(1, basis.size());
        int[] active = Arrays.stream(basis.rows, 0, size)
                .filter(row -> row == 0 || (row < rows.values.length && rows.side(row) != 0))
                .toArray();
        int[] sides = Arrays.stream(active).map(rows::side).toArray();
        basis.rebuild(rows.source, active, Arrays.copyOf(basis.columns, size));
        for (int i = 0, position = 0; i < active.length; i++) {
            rows.release(active[i], 0);
            if (position < basis.size() && basis.rows[position] == active[i]) {
                rows.activate(basis.rows[position++], sides[i]);
            }
        }
    }

    /** Works out the duals and the values afresh. An active row whose multiplier has left its range is released. */
    private void refresh() {
        updateDuals();
        for (int position = leastDualFeasible(); position > 0; position = leastDualFeasible()) {
            int row = basis.rows[position];
            rows.release(row, rows.room(row, rows.side(row)) < 0 ? rows.side(row) : 0);
            basis.remove(basis.partnerOf(position), position);
            updateDuals();
        }
        updateDuals();
        Arrays.fill(rates, 1);
        holdBasicPrices();
        for (int column = 0; column < rates.length; column++) {
            if (rates[column] != 0) {
                columns.followPrice(column, tolerance);
            }
        }
        columns.forgetMoves();
        rows.source.values(columns.values, rows.values);
        updateValues();
        updateValues();
    }

    /** Corrects the active rows' multipliers so that each basic column's price, −Σ multiplier · a, is its slope. */
    private void updateDuals() {
        rows.source.combination(rows.multipliers, rates);
        for (int position = 0; position < basis.size(); position++) {
            amounts[position] = -rates[basis.columns[position]] - columns.slope(basis.columns[position]);
        }
        double[] step = basis.dualStep(amounts);
        for (int position = 0; position < basis.size(); position++) {
            rows.multipliers[basis.rows[position]] += step[position];
        }
        Arrays.setAll(columns.prices, column -> -rates[column]);
    }

    private int leastDualFeasible() {
        int worst = -1;
        double least = -10 * tolerance;
        for (int position = 1; position < basis.size(); position++) {
            double room = Math.min(rows.room(basis.rows[position], 1), rows.room(basis.rows[position], -1));
            if (room < least) {
                least = room;
                worst = position;
            }
        }
        return worst;
    }
}
