package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.opf.Controls;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The soft limits of one topology, as lazy rows over a program's controls. Only a limit that has been violated has a row. */
final class TopologyLimits {
    private final CutPool pool;
    private final Program program;
    private final CutPool.Key key;
    private final Linear[] controls;
    private final Map<Violation.Side, Linear> slacks = new HashMap<>();
    private final @Nullable Linear cap;

    /** The topology's power flow at one value of the controls. */
    record Solved(TopologyLimits limits, State state, List<Violation> violations, long excess) {}

    /** @param cap a variable that is to be at least the excess */
    TopologyLimits(CutPool pool, Program program, CutPool.Key key, Linear[] controls, @Nullable Linear cap) {
        this.pool = pool;
        this.program = program;
        this.key = key;
        this.controls = controls;
        this.cap = cap;
    }

    CutPool.Key key() {
        return key;
    }

    Linear excess() {
        return Linear.sum(slacks.values());
    }

    /** Empty if the power flow has no solution. */
    Optional<Solved> solve(PowerFlow flow) {
        if (!(flow.solve(key.topology()) instanceof State state)) {
            return Optional.empty();
        }
        List<Violation> violations = key.limits().violations(state);
        return Optional.of(new Solved(this, state, violations, LimitCheck.excess(violations)));
    }

    /** Solves the power flow under a solution, adds the rows that it violates, and tells whether there were any. */
    boolean addViolated(Solution solution) {
        double[] at = Controls.values(controls, solution);
        return solve(pool.flow(at))
                .filter(solved -> !addCuts(solved, solution, at).isEmpty())
                .isPresent();
    }

    /** Adds a cut for each violation that exceeds its slack in the solution, and returns them. */
    List<CutPool.Cut> addCuts(Solved solved, Solution solution, double[] at) {
        List<CutPool.Cut> cuts = new ArrayList<>();
        for (Violation violation : solved.violations) {
            Linear slack = slacks.get(violation.side());
            if (slack == null || violation.overshoot() > solution.value(slack) + LimitCheck.RESOLUTION) {
                ViolatedLimit limit = ViolatedLimit.of(violation, solved.state, pool.transition.flow());
                cuts.add(new CutPool.Cut(violation.side(), pool.linearised(limit, at)));
            }
        }
        cuts.forEach(this::add);
        return cuts;
    }

    void add(CutPool.Cut cut) {
        Linear slack = slacks.get(cut.side());
        if (slack == null) {
            slack = program.nonNegative();
            slacks.put(cut.side(), slack);
            if (cap != null) {
                program.atMost(excess(), cap);
            }
        }
        program.atMost(cut.limit().overshoot(controls), slack);
    }
}
