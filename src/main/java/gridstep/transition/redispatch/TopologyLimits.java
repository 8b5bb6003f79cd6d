package gridstep.transition.redispatch;

import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One topology held to one set of limits, under controls of a program. Only limits that were seen broken have a row. */
final class TopologyLimits {
    private final Program program;
    private final Held held;
    private final Linear[] controls;
    private final Map<Violation.Side, Linear> slacks = new HashMap<>();
    private final Consumer<Linear> onNewSlack;

    /** What is guarded. Cuts are valid for every program with the same. */
    record Held(Topology topology, LimitCheck limits) {}

    /** @param onNewSlack is given the whole excess whenever that gains a term */
    TopologyLimits(Program program, Held held, Linear[] controls, Consumer<Linear> onNewSlack) {
        this.program = program;
        this.held = held;
        this.controls = controls;
        this.onNewSlack = onNewSlack;
    }

    Held held() {
        return held;
    }

    void add(CutPool.Cut cut) {
        Violation.Side side = cut.side();
        Linear slack = slacks.get(side);
        if (slack == null) {
            slack = program.nonNegative();
            slacks.put(side, slack);
            onNewSlack.accept(excess());
        }
        program.atMost(cut.limit().overshoot(controls), slack);
    }

    Linear excess() {
        return Linear.sum(slacks.values());
    }

    /** Those of a real state's violations that go further than the program allowed for. */
    List<Violation> unforeseen(List<Violation> violations, Solution solution) {
        return violations.stream()
                .filter(violation -> {
                    Linear slack = slacks.get(violation.side());
                    return slack == null || violation.overshoot() > solution.value(slack) + LimitCheck.RESOLUTION;
                })
                .toList();
    }
}
