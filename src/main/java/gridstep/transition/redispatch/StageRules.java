package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Topology;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.transition.PartialCheck;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What one stage asks of its dispatch: the balance, its ends' normal limits, its emergency term, and its closing angles. */
final class StageRules {
    /** Partial executions mostly break the same limits, so each round adds the cuts of only the worst few. */
    private static final int PARTIALS_PER_ROUND = 2;

    private final CutPool pool;
    private final Transition transition;
    private final TransitionProblem problem;
    private final Program program;
    private final Stage stage;
    private final Linear[] controls;
    private final Balance balance;
    private final Linear emergencyTerm;
    private final List<TopologyLimits> ends = new ArrayList<>();
    private final List<TopologyLimits> partials = new ArrayList<>();

    /** What the real flows show of a solution: the stage's violation, and whether the program has been tightened since. */
    record Finding(long violation, boolean tightened) {}

    private record Seen(TopologyLimits guard, State state, List<Violation> violations, long excess) {}

    StageRules(CutPool pool, Program program, Stage stage, Linear[] controls) {
        this.pool = pool;
        this.program = program;
        this.stage = stage;
        this.controls = controls;
        transition = pool.transition();
        problem = transition.problem();
        balance = new Balance(pool, program, controls);
        Linear term = program.nonNegative();
        emergencyTerm = term;
        for (Topology end : stage.ends()) {
            ends.add(new TopologyLimits(
                    program, new TopologyLimits.Held(end, transition.normal()), controls, excess -> {}));
        }
        for (Topology partial : charged()) {
            partials.add(new TopologyLimits(
                    program,
                    new TopologyLimits.Held(partial, transition.emergency()),
                    controls,
                    excess -> program.atMost(excess, term)));
        }
        ends.forEach(guard -> pool.known(guard.held()).forEach(guard::add));
        partials.forEach(guard -> pool.known(guard.held()).forEach(guard::add));
    }

    /** The program's figure for the stage's violation. */
    Linear violation() {
        return Linear.sum(ends.stream().map(TopologyLimits::excess).toList()).plus(emergencyTerm);
    }

    /** Solves the stage's topologies under a solution, and adds the rows that it breaks. Empty if one has no power flow. */
    Optional<Finding> examine(Solution solution, double[] at) {
        PowerFlow flow = transition.flow().under(pool.controls().dispatch(at));
        List<Seen> atEnds = seen(flow, ends);
        List<Seen> during = seen(flow, partials);
        if (atEnds.size() < ends.size() || during.size() < partials.size()) {
            return Optional.empty();
        }
        during.sort(Comparator.comparingLong(seen -> -seen.excess));
        long worst = during.isEmpty() ? 0 : during.get(0).excess;
        double allowed = solution.value(emergencyTerm) / LimitCheck.RESOLUTION;
        boolean tightened = balance.correct(atEnds.get(0).state, at);
        for (Seen seen : atEnds) {
            tightened |= tighten(seen, solution, at);
        }
        for (Seen seen : during.stream()
                .filter(seen -> seen.excess > allowed + 0.5)
                .limit(PARTIALS_PER_ROUND)
                .toList()) {
            tightened |= tighten(seen, solution, at);
        }
        tightened |= problem.rules().limitsClosingAngle() && narrowClosingAngles(flow, at);
        return Optional.of(
                new Finding(worst + atEnds.stream().mapToLong(Seen::excess).sum(), tightened));
    }

    private List<Topology> charged() {
        boolean all = problem.ranking().partialCheck() == PartialCheck.ALL;
        return all || stage.batch().size() == 0 ? stage.partialExecutions() : List.of(stage.intersection());
    }

    private List<Seen> seen(PowerFlow flow, List<TopologyLimits> guards) {
        List<Seen> seen = new ArrayList<>();
        for (TopologyLimits guard : guards) {
            if (flow.solve(guard.held().topology()) instanceof State state) {
                List<Violation> violations = guard.held().limits().violations(state);
                seen.add(new Seen(guard, state, violations, LimitCheck.excess(violations)));
            }
        }
        pool.count((long) guards.size() * problem.network().grid().branches().size() / (pool.isExact() ? 50 : 1));
        return seen;
    }

    private boolean tighten(Seen seen, Solution solution, double[] at) {
        List<Violation> unforeseen = seen.guard.unforeseen(seen.violations, solution);
        unforeseen.forEach(
                violation -> seen.guard.add(pool.remember(seen.guard.held(), pool.cut(seen.state, violation, at))));
        return !unforeseen.isEmpty();
    }

    private boolean narrowClosingAngles(PowerFlow flow, double[] at) {
        List<Topology> topologies = new ArrayList<>(stage.partialExecutions());
        topologies.add(stage.before());
        double most = problem.rules().maxClosingAngle();
        boolean narrowed = false;
        for (Topology topology : topologies) {
            if (flow.solve(topology) instanceof State state) {
                for (int branch : Arrays.stream(stage.batch().closing(stage.before()))
                        .filter(topology::isOpen)
                        .toArray()) {

                    if (state.angleAcrossBreaker(branch) > most) {
                        ViolatedLimit wide = ViolatedLimit.ofClosing(branch, most - LimitCheck.RESOLUTION, state, flow);
                        program.atMost(pool.linearised(wide, at).overshoot(controls), Linear.ZERO);
                        narrowed = true;
                    }
                }
            }
        }
        return narrowed;
    }
}
