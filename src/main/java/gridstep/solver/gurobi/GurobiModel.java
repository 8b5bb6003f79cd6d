package gridstep.solver.gurobi;

import java.util.List;

/** A model in Gurobi, in types that exist without its jar. Variables and rows are numbered as they are added. */
public interface GurobiModel extends AutoCloseable {

    /** constant + Σ weights · variables. */
    record Sum(int[] variables, double[] weights, double constant) {}

    /** The start is given as parallel arrays. */
    record Settings(double seconds, double gap, double cutoff, int[] startVariables, double[] startValues) {}

    /** How a solve ended; it was stopped if it is none of the others. */
    enum Ending {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        STOPPED
    }

    /** Hears of the values and the bound during a solve, and at its end. */
    interface Listener {
        void found(double objective, double[] values);

        void proved(double bound);

        boolean shouldStop();
    }

    void addVariable(double min, double max, boolean integer);

    void setBounds(int variable, double min, double max);

    void addRow(double min, Sum sum, double max);

    void setRowBounds(int row, double min, double max);

    /** ‖terms‖ ≤ bound. */
    void addNorm(List<Sum> terms, Sum bound);

    /** Σ terms² ≤ first · second. */
    void addRotated(List<Sum> terms, Sum first, Sum second);

    void setObjective(Sum objective);

    Ending solve(Settings settings, Listener listener);

    /** By row, after the optimum of a continuous model; empty if Gurobi could not work them out. */
    double[] duals();

    @Override
    void close();
}
