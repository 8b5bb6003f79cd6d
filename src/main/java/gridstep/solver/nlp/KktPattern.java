package gridstep.solver.nlp;

import static gridstep.linalg.BlockLdl.BLOCK;

import gridstep.linalg.BlockLdl;
import gridstep.linalg.SparsePattern;
import gridstep.solver.nlp.NonlinearProgram.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The entries of a program's KKT matrix, and its symbolic factorisation. A constant has no entries. */
final class KktPattern {
    private final NonlinearProgram program;
    private final Entries jacobian = new Entries();
    private final Entries hessian = new Entries();
    private final BlockLdl ldl;

    KktPattern(NonlinearProgram program) {
        this.program = program;
        program.polynomials.forEach(polynomial -> jacobian.add(polynomial.equation(), polynomial.variable()));
        program.elements.forEach(this::add);
        long[] edges =
                LongStream.concat(jacobian.edges(), hessian.edges()).distinct().toArray();
        ldl = new BlockLdl(new SparsePattern(
                program.unknowns.size() / BLOCK,
                Arrays.stream(edges)
                        .mapToInt(edge -> (int) (edge >> Integer.SIZE))
                        .toArray(),
                Arrays.stream(edges).mapToInt(edge -> (int) edge).toArray()));
    }

    BlockLdl ldl() {
        return ldl;
    }

    /** One for each polynomial, and then four for each equation of each term; −1 where there is no entry. */
    int[] jacobianPositions() {
        return jacobian.positions();
    }

    /** A lower triangle for each term. */
    int[] hessianPositions() {
        return hessian.positions();
    }

    private void add(Element element) {
        int[] variables = element.variables();
        for (int equation : element.equations()) {
            Arrays.stream(variables).forEach(variable -> jacobian.add(equation, variable));
        }
        for (int i = 0; i < variables.length; i++) {
            for (int j = 0; j <= i; j++) {
                hessian.add(program.isVariable(variables[i]) ? variables[i] : -1, variables[j]);
            }
        }
    }

    private final class Entries {
        private final List<Integer> rows = new ArrayList<>();
        private final List<Integer> columns = new ArrayList<>();

        void add(int row, int variable) {
            rows.add(program.isVariable(variable) ? row : -1);
            columns.add(variable);
        }

        /** The two blocks of each entry that joins two, in one number. */
        LongStream edges() {
            return IntStream.range(0, rows.size())
                    .filter(k -> rows.get(k) >= 0 && rows.get(k) / BLOCK != columns.get(k) / BLOCK)
                    .mapToLong(k -> (long) (rows.get(k) / BLOCK) << Integer.SIZE | columns.get(k) / BLOCK);
        }

        int[] positions() {
            return IntStream.range(0, rows.size())
                    .map(k -> rows.get(k) < 0 ? -1 : ldl.position(rows.get(k), columns.get(k)))
                    .toArray();
        }
    }
}
