package gridstep.solver.gurobi;

import com.gurobi.gurobi.GRB;
import com.gurobi.gurobi.GRBEnv;
import com.gurobi.gurobi.GRBException;
import gridstep.solver.Backend;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Starts Gurobi's environments, with the parameters that every model inherits. */
final class JavaApiEnvironment {
    private static final long IDLE_SECONDS = 10;

    /** The most that Gurobi takes when it chooses. */
    private static final int MAX_THREADS = 32;

    static final JavaApiPool<GRBEnv> POOL = new JavaApiPool<>(
            JavaApiEnvironment::start,
            JavaApiEnvironment::dispose,
            CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS));

    private JavaApiEnvironment() {}

    /**
     * Left to itself, Gurobi takes every core of the machine, whatever share of them this process has.
     *
     * @param configured the value of {@code Threads} from the user's gurobi.env; 0 if there is none
     */
    static int threads(int configured, int processors) {
        return configured > 0 ? configured : Math.min(processors, MAX_THREADS);
    }

    private static void dispose(GRBEnv environment) {
        try {
            environment.dispose();
        } catch (GRBException failure) {
            throw new IllegalStateException("Gurobi did not release an environment.", failure);
        }
    }

    private static GRBEnv start() throws GRBException {
        GRBEnv environment = new GRBEnv(true);
        try {
            environment.set(GRB.IntParam.OutputFlag, 0);
            environment.set(GRB.IntParam.QCPDual, 1);
            environment.set(GRB.DoubleParam.FeasibilityTol, Backend.ROW_TOLERANCE);
            environment.set(GRB.DoubleParam.IntFeasTol, Backend.INTEGER_TOLERANCE);
            environment.set(GRB.DoubleParam.BarQCPConvTol, 1e-8);
            environment.start();
            environment.set(
                    GRB.IntParam.Threads,
                    threads(
                            environment.get(GRB.IntParam.Threads),
                            Runtime.getRuntime().availableProcessors()));
            return environment;
        } catch (GRBException failure) {
            environment.dispose();
            throw failure;
        }
    }
}
