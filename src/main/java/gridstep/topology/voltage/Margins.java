package gridstep.topology.voltage;

import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkFormulation;
import gridstep.grid.Network;
import gridstep.opf.DispatchProblem;
import gridstep.opf.DispatchProgram;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tightens an LPAC program's limits by a margin, since each cone's tolerance adds to the power flow's error. */
final class Margins {
    /** Per unit of power. */
    private static final double POWER = 1e-4;

    /** Voltages move by a flow's error times a reactance. */
    private static final double VOLTAGE = POWER / 20;

    private final DispatchProblem problem;
    private final Program program;
    private final NetworkFormulation state;

    /** 1 while the margins apply, and 0 otherwise. */
    private final Linear applied;

    private final List<Range> ranges = new ArrayList<>();
    private final Set<Integer> tightened = new HashSet<>();

    private record Range(Linear variable, double min, double max, double margin) {}

    Margins(DispatchProgram of) {
        problem = of.formulation().problem();
        program = of.program();
        state = of.formulation().state();
        Generation generation = of.formulation().generation();
        applied = program.variable(0, 0);
        Network network = problem.network();
        for (int index : network.generators()) {
            // Only the outputs that the power flow determines can differ from the program's.
            if (network.takesImbalance(index)) {
                add(generation.active(index), POWER);
            }
            if (network.regulatesVoltage(index)) {
                add(generation.reactive(index), POWER);
            }
        }
        for (int bus : network.buses()) {
            if (!network.holdsVoltage(bus)) {
                add(state.voltage(bus), VOLTAGE);
            }
        }
    }

    void apply(boolean on) {
        double share = on ? 1 : 0;
        program.setBounds(applied, share, share);
        ranges.forEach(range -> program.setBounds(
                range.variable(), range.min() + share * range.margin(), range.max() - share * range.margin()));
    }

    /** Few ratings ever bind, so each gets its margin only once a power flow has violated it. */
    void tightenRatings(VerifiedDispatch verified) {
        for (Violation violation : new LimitCheck(problem.network(), problem.limits()).violations(verified.state())) {
            int branch = violation.element();
            if (violation.kind() == Violation.Kind.LOADING && tightened.add(branch)) {
                program.normAtMost(
                        List.of(state.activeFrom(branch), state.reactiveFrom(branch)), allowed(branch, true));
                program.normAtMost(List.of(state.activeTo(branch), state.reactiveTo(branch)), allowed(branch, false));
            }
        }
    }

    private Linear allowed(int branch, boolean atFrom) {
        return state.ratedPower(branch, atFrom).plus(-POWER, applied);
    }

    private void add(Linear variable, double margin) {
        double min = program.lowest(variable);
        double max = program.highest(variable);
        ranges.add(new Range(variable, min, max, Math.min(margin, (max - min) / 2)));
    }
}
