package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.transition.TransitionProblem;
import gridstep.transition.redispatch.TopologyLimits.Solved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The constraints on one stage's dispatch: power balance, its ends' normal limits, its emergency term, and its closing
 * angles.
 */
final class StageConstraints {
    /** Partial executions mostly violate the same limits, so each round adds the cuts of only the worst few. */
    private static final int PARTIALS_PER_ROUND = 2;

    private final CutPool pool;
    private final TransitionProblem problem;
    private final Program program;
    private final Stage stage;
    private final Linear[] controls;
    private final PowerBalance balance;
    private final Linear emergencyTerm;
    private final List<TopologyLimits> ends = new ArrayList<>();
    private final List<TopologyLimits> partials = new ArrayList<>();

    /** The stage's violation on the power flows, and whether rows were added. */
    record Checked(long violation, boolean tightened) {}

    StageConstraints(CutPool pool, Program program, Stage stage, Linear[] controls) {
        this.pool = pool;
        this.program = program;
        this.stage = stage;
        this.controls = controls;
        problem = pool.transition.problem();
        balance = new PowerBalance(pool, program, controls);
        emergencyTerm = program.nonNegative();
        pool.heldInFull(stage).forEach(key -> ends.add(limits(key, null)));
        pool.partials(stage).forEach(key -> partials.add(limits(key, emergencyTerm)));
    }

    /** The program's figure for the stage's violation. */
    Linear violation() {
        return Linear.sum(ends.stream().map(TopologyLimits::excess).toList()).plus(emergencyTerm);
    }

    /** Solves the stage's topologies under a solution, and adds the rows that it violates. Empty if one has no power flow. */
    Optional<Checked> addViolated(Solution solution, double[] at) {
        PowerFlow flow = pool.flow(at);
        List<Solved> atEnds = solve(flow, ends);
        List<Solved> during = solve(flow, partials);
        if (atEnds.size() < ends.size() || during.size() < partials.size()) {
            return Optional.empty();
        }
        during.sort(Comparator.comparingLong(solved -> -solved.excess()));
        long worst = during.isEmpty() ? 0 : during.get(0).excess();
        double allowed = solution.value(emergencyTerm) / LimitCheck.RESOLUTION;
        boolean tightened = balance.correct(atEnds.get(0).state(), at);
        Stream<Solved> beyond = during.stream().filter(solved -> solved.excess() > allowed + 0.5);
        for (Solved each :
                Stream.concat(atEnds.stream(), beyond.limit(PARTIALS_PER_ROUND)).toList()) {
            List<CutPool.Cut> cuts = each.limits().addCuts(each, solution, at);
            pool.add(each.limits().key(), cuts);
            tightened |= !cuts.isEmpty();
        }
        tightened |= problem.rules().limitsClosingAngle() && addClosingAngles(flow, at);
        return Optional.of(
                new Checked(worst + atEnds.stream().mapToLong(Solved::excess).sum(), tightened));
    }

    /** A topology's limits, with the cuts that earlier programs found. */
    private TopologyLimits limits(CutPool.Key key, @Nullable Linear cap) {
        TopologyLimits limits = new TopologyLimits(pool, program, key, controls, cap);
        pool.known(limits.key()).forEach(limits::add);
        return limits;
    }

    private List<Solved> solve(PowerFlow flow, List<TopologyLimits> topologies) {
        pool.countFlows(topologies.size());
        List<Solved> solved = new ArrayList<>();
        topologies.forEach(limits -> limits.solve(flow).ifPresent(solved::add));
        return solved;
    }

    private boolean addClosingAngles(PowerFlow flow, double[] at) {
        List<Topology> topologies = new ArrayList<>(stage.partialExecutions());
        topologies.add(stage.before());
        double most = problem.rules().maxClosingAngle();
        boolean added = false;
        for (Topology topology : topologies) {
            if (flow.solve(topology) instanceof State state) {
                for (int branch : Arrays.stream(stage.batch().closing(stage.before()))
                        .filter(topology::isOpen)
                        .toArray()) {
                    if (state.angleAcrossBreaker(branch) > most) {
                        ViolatedLimit wide = ViolatedLimit.ofClosing(branch, most - LimitCheck.RESOLUTION, state, flow);
                        program.atMost(pool.linearised(wide, at).overshoot(controls), Linear.ZERO);
                        added = true;
                    }
                }
            }
        }
        return added;
    }
}
