package gridstep.transition;

import gridstep.flow.OperatingPoint;
import gridstep.flow.PowerFlow;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Topology;
import gridstep.security.Outage;
import gridstep.solver.Budget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code securePath}: between batches, no outage breaks an emergency limit unless it does so at the start or the target.
 * Few outages ever do, so planners hold only the watched ones, and a plan's full check adds to those.
 */
public final class PathSecurity {
    private final TransitionProblem problem;
    private final NetworkModel model;
    private final Set<Integer> watched = new LinkedHashSet<>();
    private final Map<Integer, Boolean> excused = new HashMap<>();
    private final Map<OperatingPoint, Optional<Outage>> checked = new HashMap<>();
    private final Map<OperatingPoint, PowerFlow> ends = new HashMap<>();

    /** @param batch the one that it follows, from 1 */
    public record Insecure(int batch, Outage outage) {}

    public PathSecurity(TransitionProblem problem, NetworkModel model) {
        this.problem = problem;
        this.model = model;
    }

    /** Plans again for as long as the full check of a plan finds an outage to watch. */
    public Proposal securing(Supplier<Proposal> planner, Budget budget) {
        while (true) {
            int known = watched.size();
            Proposal proposal = planner.get();
            try {
                if (proposal.plan().isEmpty()
                        || check(proposal.plan().get(), budget).isEmpty()
                        || watched.size() == known) {
                    return proposal;
                }
            } catch (Rejection outOfTime) {
                return new Proposal(proposal.plan(), false);
            }
        }
    }

    /**
     * The first outage that breaks the rule, under the dispatch of the batch before or of the batch after.
     *
     * @throws Rejection if the time does not suffice to tell
     */
    public Optional<Insecure> check(Plan plan, Budget budget) throws Rejection {
        List<OperatingPoint> points = problem.operation().securePath() ? problem.pointsAtRest(plan) : List.of();
        for (int i = 2; i < points.size() - 2; i++) {
            Optional<Outage> found = check(points.get(i), budget);
            if (found.isPresent()) {
                return Optional.of(new Insecure(i / 2, found.get()));
            }
        }
        return Optional.empty();
    }

    /** @throws Rejection if the time does not suffice to tell */
    public Optional<Outage> check(OperatingPoint point, Budget budget) throws Rejection {
        Optional<Outage> found = checked.get(point);
        if (found == null) {
            found = firstAmong(
                    point,
                    IntStream.concat(watchedOutages(), Arrays.stream(problem.outages(point.topology()))),
                    budget);
            if (found.isEmpty() && budget.isSpent()) {
                throw Rejection.undecided("The time ran out before every outage between the batches was checked.");
            }
            found.ifPresent(outage -> watched.add(outage.branch()));
            checked.put(point, found);
        }
        return found;
    }

    public int watchedCount() {
        return watched.size();
    }

    public boolean holdsWatched(OperatingPoint point) {
        return watched.isEmpty()
                || firstAmong(point, watchedOutages(), Budget.unlimited()).isEmpty();
    }

    /** What the watched outages leave of a topology between batches. Each must hold the emergency limits. */
    public List<Topology> afterWatched(Topology topology) {
        return topology.equals(problem.initial()) || topology.equals(problem.target())
                ? List.of()
                : watchedOutages()
                        .filter(topology::isClosed)
                        .mapToObj(topology::switched)
                        .filter(problem.network()::isConnected)
                        .toList();
    }

    private IntStream watchedOutages() {
        return List.copyOf(watched).stream().mapToInt(Integer::intValue);
    }

    private Optional<Outage> firstAmong(OperatingPoint point, IntStream outages, Budget budget) {
        PowerFlow flow = problem.outageFlow(model, point);
        return outages.filter(any -> !budget.isSpent())
                .mapToObj(branch -> insecure(flow, point.topology(), branch))
                .flatMap(Optional::stream)
                .filter(outage -> !isExcused(outage.branch()))
                .findFirst();
    }

    private boolean isExcused(int branch) {
        return excused.computeIfAbsent(
                branch,
                key -> Stream.of(
                                new OperatingPoint(problem.initial(), problem.startingDispatch()),
                                new OperatingPoint(problem.target(), problem.dispatch()))
                        .anyMatch(end -> insecure(
                                        ends.computeIfAbsent(end, point -> problem.outageFlow(model, point)),
                                        end.topology(),
                                        branch)
                                .isPresent()));
    }

    private Optional<Outage> insecure(PowerFlow flow, Topology topology, int branch) {
        return topology.isClosed(branch) && problem.supply().at(topology).isUsable(branch)
                ? Outage.insecure(branch, flow.solveWarm(topology.switched(branch)), problem.emergency())
                : Optional.empty();
    }
}
