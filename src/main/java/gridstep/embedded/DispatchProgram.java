package gridstep.embedded;

import gridstep.flow.PowerFlow;
import gridstep.formulation.AdjustableStatuses;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkState;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Effort;
import gridstep.solver.InteriorPoint;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.topology.InventionPrice;
import gridstep.topology.Security;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The cheapest dispatch of a target under further conditions. Only the target has a copy of the network. Any other topology
 * adds a row for each limit that a dispatch has broken there, and its rows lie idle while it is not asked for.
 */
final class DispatchProgram implements AutoCloseable {
    private static final int MAX_ROUNDS = 40;

    /** The worst few breaches of a topology usually take the others with them. */
    private static final int ROWS_EACH_ROUND = 12;

    /** Beyond this many rows, a new program is the faster. */
    private static final int MAX_ROWS = 150;

    /** Per unit. */
    private static final double LEAST_MARGIN = 2e-5;

    /** Less invented power than this, per unit, is rounding. */
    private static final double HONEST = 1e-5;

    private final EmbeddedProblem problem;
    private final TopProblem top;
    private final PowerFlow flow;
    private final Program program = new Program();
    private final AdjustableStatuses statuses;
    private final Generation generation;
    private final NetworkState state;
    private final Linear cost;
    private final InventionPrice price;
    private final Session session;
    private final Map<Condition, List<Limit>> limits = new HashMap<>();
    private final Set<Condition> active = new HashSet<>();
    private int rows;

    private record Limit(Program.Row row, double min, double max) {}

    /**
     * @param inspection of the cheapest dispatch, if one was found
     * @param decided whether the solve came to its end
     */
    record Priced(Optional<Inspection> inspection, boolean decided) {
        static final Priced UNDECIDED = new Priced(Optional.empty(), false);
    }

    DispatchProgram(EmbeddedProblem problem, PowerFlow flow) {
        this.problem = problem;
        this.flow = flow;
        top = problem.top();
        statuses = new AdjustableStatuses(
                program, top.network(), top.initial(), top.choices().switchable());
        generation = top.addGeneration(program);
        state = NetworkState.add(top.model(), statuses, generation, Enforcement.hard(top.limits()));
        cost = generation.cost();
        price = new InventionPrice(top.network());

        // Many small solves, each from the basis of the last: HiGHS, whichever solver has the large programs.
        session = Solver.HIGHS.open(program);
    }

    /** @param required they include those of the target's two ends */
    Priced cheapest(Topology target, Set<Condition> required, double cutoff, Budget budget) {
        statuses.set(target);
        activate(required);
        program.minimise(cost);
        int repairs = 0;
        for (int round = 0; round < MAX_ROUNDS && repairs <= InventionPrice.ROUNDS; round++) {
            Solution solution = solve(cutoff, budget);
            if (!solution.hasValues()) {
                return new Priced(Optional.empty(), solution.isProven());
            }
            Inspection inspection = inspect(target, generation.dispatch(solution, top.dispatch()))
                    .orElse(null);
            if (inspection == null) {
                return Priced.UNDECIDED;
            }
            List<Condition> broken = required.stream()
                    .filter(condition -> !inspection.holds(condition))
                    .collect(Collectors.toCollection(ArrayList::new));
            if (broken.isEmpty() && isSecured(target, solution)) {
                return new Priced(Optional.of(inspection), true);
            }
            Linear invented = state.invented(bus -> solution.value(state.angle(bus)));
            // The program has the target's own limits, so they need no tangent while it passes them by inventing power.
            if (solution.value(invented) > HONEST && broken.removeIf(Condition::isOfTheTarget)) {
                repairs++;
            }
            if (repairs > 0) {
                program.minimise(cost.plus(price.inRound(repairs - 1), invented));
            }
            if (!exclude(inspection, broken, round)) {
                return Priced.UNDECIDED;
            }
        }
        return Priced.UNDECIDED;
    }

    boolean isCluttered() {
        return rows
                        - limits.getOrDefault(new Condition(Condition.Kind.START, top.initial()), List.of())
                                .size()
                > MAX_ROWS;
    }

    @Override
    public void close() {
        session.close();
    }

    private Solution solve(double cutoff, Budget budget) {
        Effort effort = Effort.DEFAULT.withCutoff(cutoff);
        return top.model().hasVoltages() ? InteriorPoint.solve(program, effort, budget) : session.solve(effort, budget);
    }

    /** Tangents close in on a curved limit from outside. Room that doubles each round, up to the breach, lets them arrive. */
    private double margin(Breach breach, int round) {
        double room = Math.min(Math.scalb(LEAST_MARGIN, round), breach.overshoot());
        return top.model().hasVoltages() ? Math.max(LEAST_MARGIN, room) : 0;
    }

    private Optional<Inspection> inspect(Topology target, Dispatch dispatch) {
        return problem.candidate(target, dispatch)
                .map(candidate -> new Inspection(problem, candidate, flow.under(candidate.dispatch())));
    }

    /** Adds rows that the inspected dispatch breaks. Returns false if it has none to add for one of the conditions. */
    private boolean exclude(Inspection inspection, List<Condition> broken, int round) {
        Dispatch at = inspection.target().dispatch();
        for (Condition condition : broken) {
            List<Breach> breaches = inspection.breaches(condition).orElse(List.of());
            if (breaches.isEmpty()) {
                return false;
            }
            breaches.stream()
                    .sorted(Comparator.comparingDouble(breach -> -breach.overshoot()))
                    .limit(ROWS_EACH_ROUND)
                    .forEach(breach -> add(
                            condition,
                            -Program.INFINITY,
                            breach.tangent(top.network(), generation, at),
                            -margin(breach, round)));
        }
        return true;
    }

    /** Whether the target survives each outage that it must. If not, rows for the worst ones are added. */
    private boolean isSecured(Topology target, Solution solution) {
        List<Security.Contingency> broken = top.security()
                .map(security ->
                        security.screen(target).broken(branch -> solution.value(state.activeFrom(branch)), Set.of()))
                .orElse(List.of());
        Condition condition = new Condition(Condition.Kind.TARGET, target);
        broken.forEach(outage -> add(
                condition,
                outage.range().min(),
                outage.flow(state),
                outage.range().max()));
        return broken.isEmpty();
    }

    private void add(Condition condition, double min, Linear sum, double max) {
        limits.computeIfAbsent(condition, key -> new ArrayList<>())
                .add(new Limit(program.between(min, sum, max), min, max));
        rows++;
    }

    private void activate(Set<Condition> required) {
        for (Condition condition : active) {
            limits.getOrDefault(condition, List.of())
                    .forEach(limit -> program.setBounds(limit.row(), -Program.INFINITY, Program.INFINITY));
        }
        for (Condition condition : required) {
            limits.getOrDefault(condition, List.of())
                    .forEach(limit -> program.setBounds(limit.row(), limit.min(), limit.max()));
        }
        active.clear();
        active.addAll(required);
    }
}
