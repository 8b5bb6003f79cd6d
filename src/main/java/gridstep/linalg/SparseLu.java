package gridstep.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.decomposition.LUSparseDecomposition;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** EJML's sparse LU with partial pivoting, on a matrix whose rows and columns are put in a fill-reducing order. */
public final class SparseLu {
    private static final double SINGULAR = 1e-14;

    private final SparsePattern pattern;
    private final double[] diagonal;
    private final double[] upper;
    private final double[] lower;
    private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
            LinearSolverFactory_DSCC.lu(FillReducing.NONE);

    public SparseLu(SparsePattern pattern) {
        this.pattern = pattern;
        diagonal = new double[pattern.size()];
        upper = new double[pattern.slots()];
        lower = new double[pattern.slots()];
    }

    /** Adds to an entry of the pattern. A negative row or column is ignored. */
    public void add(int row, int column, double value) {
        if (row < 0 || column < 0) {
            return;
        }
        int i = pattern.rank(row);
        int j = pattern.rank(column);
        if (i == j) {
            diagonal[i] += value;
        } else if (i < j) {
            upper[pattern.slot(i, j)] += value;
        } else {
            lower[pattern.slot(j, i)] += value;
        }
    }

    /** Returns false if the matrix is singular. */
    public boolean factorise() {
        int size = pattern.size();
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, size + 2 * upper.length);
        for (int rank = 0; rank < size; rank++) {
            entries.addItem(rank, rank, diagonal[rank]);
            for (int slot = pattern.firstSlot(rank); slot < pattern.firstSlot(rank + 1); slot++) {
                entries.addItem(rank, pattern.higherRank(slot), upper[slot]);
                entries.addItem(pattern.higherRank(slot), rank, lower[slot]);
            }
        }
        return size == 0
                || (solver.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null)) && isRegular());
    }

    /** Replaces a right-hand side by its solution. */
    public void solve(double[] vector) {
        if (vector.length == 0) {
            return;
        }
        DMatrixRMaj ordered = new DMatrixRMaj(vector.length, 1);
        for (int node = 0; node < vector.length; node++) {
            ordered.data[pattern.rank(node)] = vector[node];
        }
        DMatrixRMaj solution = new DMatrixRMaj(vector.length, 1);
        solver.solve(ordered, solution);
        for (int node = 0; node < vector.length; node++) {
            vector[node] = solution.data[pattern.rank(node)];
        }
    }

    private boolean isRegular() {
        LUSparseDecomposition<DMatrixSparseCSC> lu = solver.getDecomposition();
        DMatrixSparseCSC pivots = lu.getUpper(null);
        for (int rank = 0; rank < diagonal.length; rank++) {
            if (Math.abs(pivots.get(rank, rank)) <= SINGULAR * Math.abs(diagonal[rank])) {
                return false;
            }
        }
        return true;
    }
}
