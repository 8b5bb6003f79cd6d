package gridstep.solver.cuts;

import gridstep.solver.Backend;
import gridstep.solver.Budget;
import gridstep.solver.Cone;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps a solver's model equal to a program, with tangents in place of the cones that the solver does not take. */
public final class BackendModel implements AutoCloseable {
    /** How far a point may lie outside a cone. Above the rows' tolerance, so that each tangent moves the point. */
    private static final double CONE_TOLERANCE = 1e-7;

    private static final int MAX_ROUNDS = 500;

    private final Program program;
    private final Backend backend;
    private final boolean relaxed;
    private final List<Column> columns = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Integer> rowOf = new ArrayList<>();
    private final List<Cone> approximated = new ArrayList<>();
    private final List<Linear> tangents = new ArrayList<>();
    private @Nullable Linear objective;
    private int rows;
    private int cones;

    /** @param relaxed whether binaries become continuous */
    public BackendModel(Program program, Backend backend, boolean relaxed) {
        this.program = program;
        this.backend = backend;
        this.relaxed = relaxed;
    }

    /** Sends the program's changes to the solver, with some columns fixed at given values. */
    public void update(Map<Integer, Double> fixed) {
        updateColumns(fixed);
        updateRows();
        List<Linear> initialTangents = new ArrayList<>();
        for (Cone cone : program.cones().subList(cones, program.cones().size())) {
            if (!backend.addCone(cone)) {
                approximated.add(cone);
                initialTangents.addAll(cone.initialTangents(program, program.hasIntegers()));
            }
        }
        cones = program.cones().size();
        addCuts(initialTangents);
        if (objective != program.objective()) {
            objective = program.objective();
            backend.setObjective(objective);
        }
    }

    /** Whether a solve was abandoned, after which this model cannot be used. */
    public boolean isAbandoned() {
        return backend.isAbandoned();
    }

    public boolean isExact() {
        return approximated.isEmpty();
    }

    /** One solve of the model as it stands. */
    public Solution run(MipOptions options, Budget budget) {
        if (budget.isSpent() || isAbandoned()) {
            return Solution.unknown(-Program.INFINITY);
        }
        Solution solution = backend.run(options, budget);
        return solution.hasDuals()
                ? solution.withDuals(
                        rowOf.stream().mapToDouble(row -> solution.duals()[row]).toArray())
                : solution;
    }

    /** Kelley's cutting planes on a continuous model: solves and adds tangents, until the optimum lies in every cone. */
    public Solution solveByCuts(double cutoff, Budget budget) {
        double bound = -Program.INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Solution solution = run(MipOptions.DEFAULT, budget);
            if (solution.status() != Solution.Status.OPTIMAL) {
                return solution.status() == Solution.Status.UNKNOWN ? Solution.unknown(bound) : solution;
            }
            bound = solution.objective();
            if (bound > cutoff) {
                return Solution.infeasible(bound);
            }
            List<Linear> missing = separate(solution.values());
            if (missing.isEmpty()) {
                return solution;
            }
            tangents.addAll(missing);
            addCuts(missing);
        }
        return Solution.unknown(bound);
    }

    /** Separation: a tangent plane for each cone that the point violates. */
    List<Linear> separate(double[] point) {
        List<Linear> found = new ArrayList<>();
        for (Cone cone : approximated) {
            if (cone.violation(point) > CONE_TOLERANCE * Math.max(1, Math.sqrt(cone.squares(point)))) {
                found.add(cone.tangent(point));
            }
        }
        return found;
    }

    /** The tangents that {@link #solveByCuts} has added, oldest first. */
    List<Linear> tangents() {
        return tangents;
    }

    void addCuts(List<Linear> planes) {
        addRows(planes.stream()
                .map(plane -> new Constraint(-Program.INFINITY, plane, 0))
                .toList());
    }

    @Override
    public void close() {
        backend.close();
    }

    private void updateColumns(Map<Integer, Double> fixed) {
        List<Column> wantedColumns = program.columns();
        List<Column> added = wantedColumns.subList(columns.size(), wantedColumns.size());
        if (!added.isEmpty()) {
            backend.addColumns(added.stream()
                    .map(column -> new Column(column.min(), column.max(), column.integer() && !relaxed))
                    .toList());
            columns.addAll(added);
        }
        for (int index = 0; index < columns.size(); index++) {
            Double value = fixed.isEmpty() ? null : fixed.get(index);
            Column wanted = value == null ? wantedColumns.get(index) : new Column(value, value, true);
            Column sent = columns.set(index, wanted);
            if (sent.min() != wanted.min() || sent.max() != wanted.max()) {
                backend.setBounds(index, wanted.min(), wanted.max());
            }
        }
    }

    private void updateRows() {
        for (int index = 0; index < constraints.size(); index++) {
            Constraint wanted = program.constraints().get(index);
            Constraint sent = constraints.set(index, wanted);
            if (sent.min() != wanted.min() || sent.max() != wanted.max()) {
                backend.setBounds(rowOf.get(index), wanted);
            }
        }
        List<Constraint> added = program.constraints()
                .subList(constraints.size(), program.constraints().size());
        for (int index = 0; index < added.size(); index++) {
            rowOf.add(rows + index);
        }
        constraints.addAll(added);
        addRows(added);
    }

    private void addRows(List<Constraint> added) {
        if (!added.isEmpty() && !isAbandoned()) {
            backend.addRows(added);
            rows += added.size();
        }
    }
}
