package gridstep.solver.gurobi;

import static org.assertj.core.api.Assertions.assertThat;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBException;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.MipProgress;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The adapter's decisions, against the answers that Gurobi's manual describes. Gurobi itself does not run here. */
class JavaApiTest {
    private final List<Boolean> dualReductions = new ArrayList<>();

    @Test
    void dualReductionsStayOnForAClearAnswer() throws GRBException {
        Solution solution = solve(false, 0, GRB.Status.OPTIMAL);

        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(solution.bound()).isEqualTo(7);
        assertThat(solution.hasDuals()).isTrue();
        assertThat(dualReductions).containsExactly(true);
    }

    @Test
    void aSecondSolveTellsInfeasibleFromUnbounded() throws GRBException {
        assertThat(solve(true, 0, GRB.Status.INF_OR_UNBD, GRB.Status.INFEASIBLE).status())
                .isEqualTo(Solution.Status.INFEASIBLE);
        assertThat(dualReductions).containsExactly(true, false);
        assertThat(solve(false, 0, GRB.Status.INF_OR_UNBD, GRB.Status.UNBOUNDED).status())
                .isEqualTo(Solution.Status.UNBOUNDED);
        assertThat(solve(false, 0, GRB.Status.INF_OR_UNBD, GRB.Status.TIME_LIMIT)
                        .status())
                .isEqualTo(Solution.Status.UNKNOWN);
    }

    @Test
    void aSuboptimalPointIsKeptIfItIsFeasibleAndProvesNothing() throws GRBException {
        Solution kept = solve(false, 1e-7, GRB.Status.SUBOPTIMAL);

        assertThat(kept.status()).isEqualTo(Solution.Status.FEASIBLE);
        assertThat(kept.values()).containsExactly(3.5);
        assertThat(kept.bound()).isEqualTo(-Program.INFINITY);
        assertThat(kept.hasDuals()).isFalse();
        assertThat(solve(false, 1e-3, GRB.Status.SUBOPTIMAL).status()).isEqualTo(Solution.Status.UNKNOWN);
    }

    @Test
    void aSuboptimalIncumbentKeepsTheSearchsBound() throws GRBException {
        Solution solution = solve(true, 0, GRB.Status.SUBOPTIMAL);

        assertThat(solution.status()).isEqualTo(Solution.Status.FEASIBLE);
        assertThat(solution.bound()).isEqualTo(5);
    }

    @Test
    void threadsAreLimitedToTheProcessesShareUnlessTheUserChose() {
        assertThat(JavaApiEnvironment.threads(0, 5)).isEqualTo(5);
        assertThat(JavaApiEnvironment.threads(0, 128)).isEqualTo(32);
        assertThat(JavaApiEnvironment.threads(8, 5)).isEqualTo(8);
    }

    @Test
    void anEnvironmentServesOneModelAfterAnotherUntilItStaysIdle() throws GRBException {
        AtomicInteger started = new AtomicInteger();
        List<Integer> disposed = new ArrayList<>();
        List<Runnable> expiries = new ArrayList<>();
        JavaApiPool<Integer> pool = new JavaApiPool<>(started::incrementAndGet, disposed::add, expiries::add);

        pool.giveBack(pool.take());
        assertThat(List.of(pool.take(), pool.take())).containsExactly(1, 2);
        pool.giveBack(1);
        expiries.get(0).run();
        assertThat(disposed).isEmpty();
        expiries.get(1).run();
        assertThat(disposed).containsExactly(1);
        assertThat(pool.take()).isEqualTo(3);
    }

    /** Solves a model that ends with these statuses in turn, and has a point of objective 7 and a bound of 5. */
    private Solution solve(boolean hasIntegers, double violation, int... statuses) throws GRBException {
        Budget budget = Budget.unlimited();
        JavaApiSolve.Calls model = new JavaApiSolve.Calls() {
            private int solves;

            @Override
            public int optimize(double seconds, boolean reductions) {
                dualReductions.add(reductions);
                return statuses[solves++];
            }

            @Override
            public boolean hasSolution() {
                return true;
            }

            @Override
            public double get(GRB.DoubleAttr attribute) {
                return Map.of(
                                GRB.DoubleAttr.ObjVal,
                                7.0,
                                GRB.DoubleAttr.ObjBound,
                                5.0,
                                GRB.DoubleAttr.MaxVio,
                                violation)
                        .get(attribute);
            }

            @Override
            public double[] values() {
                return new double[] {3.5};
            }

            @Override
            public double[] duals() {
                return new double[] {2};
            }
        };
        return JavaApiSolve.run(
                model, hasIntegers, Program.INFINITY, budget, new MipProgress(MipOptions.DEFAULT, budget));
    }
}
