package gridstep.solver.ipm;

import static gridstep.solver.Program.INFINITY;

import gridstep.solver.Backend;
import gridstep.solver.Cone;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A continuous program as: minimise c·x subject to equations and bounds. Fixed variables are substituted, each
 * inequality gets a slack, and c is scaled to at most 1.
 */
final class StandardForm {
    final List<Column> columns = new ArrayList<>();
    final List<Equation> equations = new ArrayList<>();

    /** The slack of each equation, or −1. */
    final List<Integer> slacks = new ArrayList<>();

    final double[] costs;

    /** How many columns are the program's own. The slacks follow them. */
    final int variables;

    /** Each of the program's columns: a constant, or a column of this form. */
    private final Linear[] substitutions;

    private final int[] equationOfRow;
    private final Linear objective;
    private final double scale;
    private boolean contradictory;

    StandardForm(Program program) {
        substitutions = program.columns().stream()
                .map(column -> column.min() == column.max() ? Linear.of(column.min()) : add(column))
                .toArray(Linear[]::new);
        variables = columns.size();
        equationOfRow = program.constraints().stream().mapToInt(this::add).toArray();
        program.cones().forEach(this::add);
        objective = substituted(program.objective());
        scale = Arrays.stream(objective.weights()).map(Math::abs).max().orElse(1);
        costs = objective.times(1 / scale).dense(columns.size());
    }

    /** Whether the fixed variables alone break a constraint. */
    boolean isContradictory() {
        return contradictory;
    }

    /** The program's own objective where c·x has this value. */
    double unscaled(double cost) {
        return scale * cost + objective.constant();
    }

    Solution optimum(double[] x, double[] multipliers, double bound) {
        double[] values = Arrays.stream(substitutions)
                .mapToDouble(substitution -> substitution.at(x))
                .toArray();
        return Solution.found(true, objective.at(x), bound, values)
                .withDuals(Arrays.stream(equationOfRow)
                        .mapToDouble(equation -> equation < 0 ? 0 : -scale * multipliers[equation])
                        .toArray());
    }

    private Linear add(Column column) {
        contradictory |= column.min() > column.max();
        columns.add(column);
        return Linear.column(columns.size() - 1);
    }

    /** Returns the row's equation, or −1 if it needs none. */
    private int add(Constraint row) {
        if (row.min() == -INFINITY && row.max() == INFINITY) {
            return -1;
        }
        Linear sum = substituted(row.sum());
        if (sum.isConstant()) {
            contradictory |= Math.max(row.min() - sum.constant(), sum.constant() - row.max()) > Backend.ROW_TOLERANCE;
            return -1;
        }
        boolean exact = row.min() == row.max();
        Linear value = exact ? Linear.of(row.min()) : add(new Column(row.min(), row.max(), false));
        equations.add(new Equation(sum.minus(value), List.of(), Linear.ONE));
        slacks.add(exact ? -1 : value.onlyColumn());
        return equations.size() - 1;
    }

    /** Σ terms² / second ≤ first. */
    private void add(Cone cone) {
        List<Linear> terms = cone.terms().stream().map(this::substituted).toList();
        Linear first = substituted(cone.first());
        Linear second = substituted(cone.second());
        if (first.isConstant() && second.isConstant() && terms.stream().allMatch(Linear::isConstant)) {
            double squares =
                    terms.stream().mapToDouble(t -> t.constant() * t.constant()).sum();
            contradictory |= squares > first.constant() * second.constant() + Backend.ROW_TOLERANCE;
        } else {
            Linear slack = add(new Column(-INFINITY, 0, false));
            equations.add(new Equation(first.plus(slack).times(-1), terms, second));
            slacks.add(slack.onlyColumn());
        }
    }

    private Linear substituted(Linear sum) {
        Linear.Sum inFree = new Linear.Sum().add(Linear.of(sum.constant()));
        for (int i = 0; i < sum.columns().length; i++) {
            inFree.add(sum.weights()[i], substitutions[sum.columns()[i]]);
        }
        return inFree.total();
    }
}
