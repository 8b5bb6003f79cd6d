package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.dc.FlowLimits;
import gridstep.opf.dc.NearestDispatch;
import gridstep.solver.Budget;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What stands in for {@link ScheduleProgram} on a large DC grid, where hundreds of dense rows would bind. Each stage in turn
 * takes the least movement from the dispatch before it to the target's. It finds a dispatch with no violation where there is
 * one, but proves neither a least violation nor a least movement.
 */
final class StagewiseSchedule {
    private static final int LEAST_BUSES = 1000;
    private static final int LEAST_GENERATORS = 100;

    private static final int TOPOLOGIES_PER_ROUND = 2;

    private final CutPool pool;
    private final TransitionProblem problem;
    private final Budget budget;

    private record Excess(CutPool.Key key, long excess) {}

    private record Dispatched(Dispatch dispatch, long violation) {}

    StagewiseSchedule(CutPool pool, Budget budget) {
        this.pool = pool;
        this.budget = budget;
        problem = pool.transition.problem();
    }

    static boolean suits(TransitionProblem problem) {
        Network network = problem.network();
        return !problem.model().hasVoltages()
                && !problem.rules().limitsClosingAngle()
                && network.buses().length >= LEAST_BUSES
                && FlowLimits.movable(network).length >= LEAST_GENERATORS
                && FlowLimits.supports(network);
    }

    /** Empty if the budget ends, or some stage gets no dispatch in this way. */
    Optional<Schedule> solve(List<Stage> stages) {
        List<Dispatch> dispatches = new ArrayList<>();
        Dispatch previous = problem.startingDispatch();
        long violation = 0;
        double moved = 0;
        for (Stage stage : stages) {
            Dispatched found = solve(stage, previous).orElse(null);
            if (found == null) {
                return Optional.empty();
            }
            violation += found.violation();
            moved += problem.network().movedMw(previous, found.dispatch());
            previous = found.dispatch();
            dispatches.add(previous);
        }
        moved += problem.network().movedMw(previous, problem.dispatch());
        return Optional.of(new Schedule(stages, dispatches, violation, moved));
    }

    /** A topology joins the program once a solution violates its limits. */
    private Optional<Dispatched> solve(Stage stage, Dispatch previous) {
        NearestDispatch program = stage.before().equals(problem.target())
                ? new NearestDispatch(problem.network(), problem.dispatch(), previous)
                : new NearestDispatch(problem.network(), previous, problem.dispatch());
        Set<CutPool.Key> held = new HashSet<>();
        while (true) {
            long pivots = program.pivots();
            Optional<Dispatch> found = program.solve(budget)
                    .map(own ->
                            pool.controls.dispatch(pool.controls.values(own), List.of(previous, problem.dispatch())));
            pool.countFlows((program.pivots() - pivots) * (1 + held.size()));
            if (found.isEmpty()) {
                return Optional.empty();
            }
            PowerFlow flow = pool.transition.flow().under(found.get());
            List<Excess> ends = excesses(flow, pool.heldInFull(stage));
            List<Excess> partials = excesses(flow, pool.partials(stage));
            List<CutPool.Key> missing = Stream.concat(ends.stream(), partials.stream())
                    .filter(each -> each.excess() > 0 && !held.contains(each.key()))
                    .sorted(Comparator.comparingLong(each -> -each.excess()))
                    .limit(TOPOLOGIES_PER_ROUND)
                    .map(Excess::key)
                    .toList();
            if (missing.isEmpty()) {
                long worst = partials.stream().mapToLong(Excess::excess).max().orElse(0);
                long atEnds = ends.stream().mapToLong(Excess::excess).sum();
                return Optional.of(new Dispatched(found.get(), worst + atEnds));
            }
            held.addAll(missing);
            if (!missing.stream()
                    .allMatch(key -> program.hold(key.topology(), key.limits().limits()))) {
                return Optional.empty();
            }
        }
    }

    /** A topology with no power flow has the highest excess, and then the program refuses it. */
    private List<Excess> excesses(PowerFlow flow, List<CutPool.Key> keys) {
        pool.countFlows(keys.size());
        return keys.stream()
                .map(key -> new Excess(key, excess(flow, key.topology(), key.limits())))
                .toList();
    }

    private static long excess(PowerFlow flow, Topology topology, LimitCheck limits) {
        return flow.solve(topology) instanceof State state ? limits.excess(state) : LeastViolation.INFEASIBLE;
    }
}
