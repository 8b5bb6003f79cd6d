package gridstep.solver;

import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import java.util.ArrayList;
import java.util.List;

/**
 * One model inside one solver. Columns and rows are numbered as they are added. This class records them; an adapter that
 * keeps a native model between solves overrides each change, to pass it on as well.
 */
public abstract class Backend implements AutoCloseable {
    /** The primal feasibility tolerance of a linear program's rows. */
    public static final double ROW_TOLERANCE = 1e-8;

    /** How far a binary may be from 0 or 1. A big-M multiplies it, so it is below the solvers' usual 1e-6. */
    public static final double INTEGER_TOLERANCE = 1e-7;

    protected final List<Column> columns = new ArrayList<>();
    protected final List<Constraint> rows = new ArrayList<>();
    protected final CancellableSolve cancellable = new CancellableSolve();
    protected boolean hasIntegers;

    public void addColumns(List<Column> added) {
        columns.addAll(added);
        hasIntegers |= added.stream().anyMatch(Column::integer);
    }

    public void addRows(List<Constraint> added) {
        rows.addAll(added);
    }

    public void setBounds(int column, double min, double max) {
        columns.set(column, new Column(min, max, columns.get(column).integer()));
    }

    public void setBounds(int row, Constraint bounds) {
        rows.set(row, bounds);
    }

    public abstract void setObjective(Linear objective);

    /** Adds a cone, or returns false if the solver needs tangent planes in its place. */
    public boolean addCone(Cone cone) {
        return false;
    }

    /** Returns within two seconds of the budget's end, and reports each new incumbent and bound to it. */
    public abstract Solution run(MipOptions options, Budget budget);

    /** Whether a solve that did not stop still holds the model. Nothing but {@link #close} may be called then. */
    public final boolean isAbandoned() {
        return cancellable.isAbandoned();
    }

    @Override
    public void close() {}
}
