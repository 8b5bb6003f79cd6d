package gridstep.job.worker;

import gridstep.storage.Settings;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** This process's solver processes. One is kept ready ahead of need, and the one used last, being warmest, goes first. */
@ApplicationScoped
class Solvers {
    private final Settings settings;
    private final Deque<SolverProcess> idle = new ArrayDeque<>();
    private final Set<SolverProcess> busy = new HashSet<>();
    private boolean closed;

    Solvers(Settings settings) {
        this.settings = settings;
    }

    synchronized SolverProcess take() {
        dropDead();
        SolverProcess solver = idle.isEmpty() ? start() : idle.pop();
        busy.add(solver);
        if (closed) {
            solver.close();
        }
        return solver;
    }

    /** One that is still at work, or has died, is ended and replaced. */
    synchronized void giveBack(SolverProcess solver) {
        busy.remove(solver);
        if (solver.isReady() && !closed) {
            idle.push(solver);
        } else {
            solver.close();
        }
        keepOneReady();
    }

    synchronized void keepOneReady() {
        dropDead();
        if (!closed && idle.isEmpty() && busy.size() < settings.solvers()) {
            idle.push(start());
        }
    }

    synchronized boolean isClosed() {
        return closed;
    }

    synchronized void close() {
        closed = true;
        idle.forEach(SolverProcess::close);
        busy.forEach(SolverProcess::close);
    }

    private void dropDead() {
        for (SolverProcess solver : List.copyOf(idle)) {
            if (!solver.isReady()) {
                idle.remove(solver);
                solver.close();
            }
        }
    }

    private SolverProcess start() {
        try {
            return new SolverProcess(
                    settings.solverMemory().asLongValue(),
                    SolverCommand.processorShare(Runtime.getRuntime().availableProcessors(), settings.solvers()));
        } catch (IOException e) {
            throw new UncheckedIOException("A solver process cannot be started.", e);
        }
    }
}
