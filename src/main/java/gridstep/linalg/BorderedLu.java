package gridstep.linalg;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Solves [A U; V D] with a factorised {@link BlockLu} A, a few sparse columns U and rows V, and a diagonal D, by the dense
 * Schur complement D − V A⁻¹ U. A vector has A's entries, and then one for each border.
 */
public final class BorderedLu {
    private final BlockLu core;
    private final int size;
    private final List<Border> borders;
    private final DMatrixRMaj inverse;

    /** A sparse vector. Entries at one place add up. */
    public record Sparse(int[] places, double[] values) {
        double dot(double[] dense) {
            double sum = 0;
            for (int i = 0; i < places.length; i++) {
                sum += values[i] * dense[places[i]];
            }
            return sum;
        }

        void addTo(double[] dense, double factor) {
            for (int i = 0; i < places.length; i++) {
                dense[places[i]] += factor * values[i];
            }
        }
    }

    /** The caller may change the values before each factorisation. */
    public record Border(Sparse column, Sparse row, double corner) {}

    /** @param size the entries of one of A's vectors */
    public BorderedLu(BlockLu core, int size, List<Border> borders) {
        this.core = core;
        this.size = size;
        this.borders = borders;
        inverse = new DMatrixRMaj(borders.size(), borders.size());
    }

    /** Factorises A and the Schur complement. Returns false if either is singular. */
    public boolean factorise() {
        if (!core.factorise()) {
            return false;
        }
        for (int j = 0; j < borders.size(); j++) {
            double[] response = new double[size];
            borders.get(j).column.addTo(response, 1);
            core.solve(response);
            for (int i = 0; i < borders.size(); i++) {
                inverse.set(
                        i,
                        j,
                        (i == j ? borders.get(i).corner : 0)
                                - borders.get(i).row.dot(response));
            }
        }
        return borders.isEmpty()
                || (CommonOps_DDRM.invert(inverse) && Double.isFinite(CommonOps_DDRM.elementSum(inverse)));
    }

    /** Replaces a right-hand side by its solution. */
    public void solve(double[] x) {
        solve(x, false, core::solve);
    }

    public void solveTransposed(double[] x) {
        solve(x, true, core::solveTransposed);
    }

    private void solve(double[] x, boolean transposed, Consumer<double[]> solveCore) {
        if (!borders.isEmpty()) {
            double[] first = x.clone();
            solveCore.accept(first);
            double[] left = IntStream.range(0, borders.size())
                    .mapToDouble(
                            i -> x[size + i] - (transposed ? borders.get(i).column : borders.get(i).row).dot(first))
                    .toArray();
            for (int i = 0; i < left.length; i++) {
                x[size + i] = 0;
                for (int j = 0; j < left.length; j++) {
                    x[size + i] += (transposed ? inverse.get(j, i) : inverse.get(i, j)) * left[j];
                }
                (transposed ? borders.get(i).row : borders.get(i).column).addTo(x, -x[size + i]);
            }
        }
        solveCore.accept(x);
    }
}
