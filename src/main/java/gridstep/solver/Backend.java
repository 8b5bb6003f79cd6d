package gridstep.solver;

import gridstep.solver.Program.Column;
import gridstep.solver.Program.Constraint;
import java.util.List;

/** One model inside one solver: all that an adapter provides. Columns and rows are numbered as they are added. */
public interface Backend extends AutoCloseable {
    /** How far a linear program's row may be broken. */
    double ROW_TOLERANCE = 1e-8;

    /** How far a binary may be from 0 or 1. A big-M multiplies it, so it is below the solvers' usual 1e-6. */
    double INTEGER_TOLERANCE = 1e-7;

    void addColumns(List<Column> columns);

    void addRows(List<Constraint> rows);

    void setBounds(int column, double min, double max);

    void setBounds(int row, Constraint bounds);

    void setObjective(Linear objective);

    /** Takes a cone as it is, or returns false if it needs tangents. */
    default boolean addCone(Cone cone) {
        return false;
    }

    /** Returns within two seconds of the budget's end, and reports better values and bounds to it. */
    Solution run(MipOptions effort, Budget budget);

    /** Whether a solve that would not stop was left behind with the model. Nothing but {@link #close} may be called then. */
    default boolean isAbandoned() {
        return false;
    }

    @Override
    void close();
}
