package gridstep.solver.gurobi;

import com.gurobi.gurobi.GRBException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Gurobi's environments. Starting one checks the licence, perhaps over a network, so they are reused. One is not safe for
 * two threads, so it serves one model at a time. It holds a licence's token, so one that stays idle is disposed of.
 */
final class JavaApiPool<E> {
    interface Starter<E> {
        E start() throws GRBException;
    }

    /** Equal only to itself, so that an expiry finds nothing if the environment has been used since. */
    private static final class Idle<E> {
        private final E environment;

        Idle(E environment) {
            this.environment = environment;
        }
    }

    private final Starter<E> starter;
    private final Consumer<E> disposer;
    private final Executor later;

    private final Deque<Idle<E>> idle = new ConcurrentLinkedDeque<>();

    /** @param later runs a task once an environment has been idle for long enough */
    JavaApiPool(Starter<E> starter, Consumer<E> disposer, Executor later) {
        this.starter = starter;
        this.disposer = disposer;
        this.later = later;
    }

    E take() throws GRBException {
        Idle<E> waiting = idle.poll();
        return waiting == null ? starter.start() : waiting.environment;
    }

    void giveBack(E environment) {
        Idle<E> waiting = new Idle<>(environment);
        idle.push(waiting);
        later.execute(() -> {
            if (idle.remove(waiting)) {
                disposer.accept(environment);
            }
        });
    }
}
