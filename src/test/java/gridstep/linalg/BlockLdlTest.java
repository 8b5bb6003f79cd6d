package gridstep.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockLdlTest {
    private static final int BLOCKS = 6;
    private static final int SIZE = BlockLdl.BLOCK * BLOCKS;

    /** Each block is a saddle point with a zero diagonal, and dominates its neighbours, so half the eigenvalues are negative. */
    @Test
    void solvesASaddlePointSystemOnARingAndCountsItsNegativeEigenvalues() {
        Random random = new Random(1);
        int[] from = IntStream.range(0, BLOCKS).toArray();
        int[] to = IntStream.range(0, BLOCKS).map(block -> (block + 1) % BLOCKS).toArray();
        BlockLdl ldl = new BlockLdl(new SparsePattern(BLOCKS, from, to));
        double[][] dense = new double[SIZE][SIZE];
        for (int row = 0; row < SIZE; row++) {
            set(ldl, dense, row, row ^ 2, 10 + row / BlockLdl.BLOCK);
            for (int col = 0; col < BlockLdl.BLOCK; col++) {
                set(ldl, dense, row, BlockLdl.BLOCK * to[row / BlockLdl.BLOCK] + col, random.nextDouble(-1, 1));
            }
        }
        double[] expected = random.doubles(SIZE).toArray();
        double[] vector = Arrays.stream(dense)
                .mapToDouble(row -> IntStream.range(0, SIZE)
                        .mapToDouble(col -> row[col] * expected[col])
                        .sum())
                .toArray();

        assertThat(ldl.factorise()).isEqualTo(SIZE / 2);
        ldl.solve(vector, 0);
        assertThat(vector).containsExactly(expected, within(1e-12));
    }

    private static void set(BlockLdl ldl, double[][] dense, int row, int col, double value) {
        dense[row][col] = value;
        dense[col][row] = value;
        ldl.entries()[ldl.position(row, col)] = value;
    }
}
