package gridstep.embedded;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.PowerFlow;
import gridstep.formulation.NetworkFormulation;
import gridstep.grid.Topology;
import gridstep.opf.Controls;
import gridstep.opf.DispatchProgram;
import gridstep.opf.RelaxationPenalty;
import gridstep.opf.ViolatedLimit;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The cheapest dispatch of a target under further conditions. Only the target has a copy of the network. Any other topology
 * adds a row for each limit that a dispatch has violated there, and its rows are free while it is not asked for.
 */
final class ConditionedDispatch implements AutoCloseable {
    private static final int MAX_ROUNDS = 40;
    /** Holding the worst few violations of a topology usually removes the others. */
    private static final int ROWS_EACH_ROUND = 12;
    /** Beyond this many rows, rebuilding the program is faster. */
    private static final int MAX_ROWS = 150;
    /** Per unit. */
    private static final double LEAST_MARGIN = 2e-5;
    /** A smaller relaxation gap, per unit, is rounding. */
    private static final double TIGHT = 1e-5;

    private final EmbeddedProblem problem;
    private final PowerFlow flow;
    private final DispatchProgram opf;
    private final Controls controls;
    private final Linear[] variables;
    private final RelaxationPenalty penalty;
    private final Map<Condition, List<Program.Row>> rows = new HashMap<>();
    private Set<Condition> required = Set.of();
    private Optional<ConditionCheck> verified = Optional.empty();
    private int repairs;

    /**
     * @param check of the cheapest dispatch, if one was found
     * @param decided whether the solve came to its end
     */
    record Priced(Optional<ConditionCheck> check, boolean decided) {}

    ConditionedDispatch(EmbeddedProblem problem, PowerFlow flow) {
        this.problem = problem;
        this.flow = flow;
        TopProblem top = problem.top();
        opf = top.dispatchProgram(INFINITY);
        controls = new Controls(top.network(), top.model(), top.limits(), top.dispatch());
        variables = controls.in(opf.formulation().generation());
        penalty = new RelaxationPenalty(top.network());
    }

    /** @param conditions they include those of the target's two ends */
    Priced cheapest(Topology target, Set<Condition> conditions, double cutoff, Budget budget) {
        boundRows(required, INFINITY);
        boundRows(conditions, 0);
        required = conditions;
        repairs = 0;
        Solution solution = opf.select(target)
                .attempt(cutoff, (found, round) -> addViolated(target, found, round), MAX_ROUNDS, budget);
        return solution.hasValues()
                ? new Priced(verified, verified.isPresent())
                : new Priced(Optional.empty(), solution.isProven());
    }

    boolean needsRebuild() {
        int intermediate = rows.entrySet().stream()
                .filter(each -> each.getKey().kind() != Condition.Kind.START)
                .mapToInt(each -> each.getValue().size())
                .sum();
        return intermediate > MAX_ROWS || opf.needsRebuild();
    }

    @Override
    public void close() {
        opf.close();
    }

    /** Also false where no row can be added, which leaves nothing verified. */
    private boolean addViolated(Topology target, Solution solution, int round) {
        Optional<ConditionCheck> check = problem.candidate(
                        target, opf.formulation().dispatch(solution))
                .map(candidate -> new ConditionCheck(problem, candidate, flow.under(candidate.dispatch())));
        List<Condition> violated = new ArrayList<>(required);
        violated.removeIf(
                condition -> check.filter(found -> found.holds(condition)).isPresent());
        verified = check.filter(found -> violated.isEmpty());
        if (check.isEmpty() || violated.isEmpty()) {
            return false;
        }
        NetworkFormulation state = opf.formulation().state();
        Linear gap = state.relaxationGap(bus -> solution.value(state.angle(bus)));
        // The program has the target's own limits. While the relaxation is not tight, they need a penalty and no
        // tangent.
        if (solution.value(gap) > TIGHT && violated.removeIf(Condition::isOfTheTarget)) {
            repairs++;
        }
        if (repairs > 0) {
            opf.surcharge(gap.times(penalty.inRound(repairs - 1)));
        }
        return repairs <= RelaxationPenalty.ROUNDS
                && violated.stream().allMatch(condition -> addRows(check.get(), condition, round));
    }

    /** Returns false if the condition's topology has no power flow solution, and so no gradient. */
    private boolean addRows(ConditionCheck check, Condition condition, int round) {
        List<ViolatedLimit> limits = check.violations(condition).orElse(List.of());
        double[] at = controls.values(check.target().dispatch());
        limits.stream()
                .sorted(Comparator.comparingDouble(limit -> -limit.overshoot()))
                .limit(ROWS_EACH_ROUND)
                .forEach(limit -> rowsOf(condition)
                        .add(opf.program()
                                .atMost(
                                        limit.linearised(controls, at, margin(limit, round))
                                                .overshoot(variables),
                                        Linear.ZERO)));
        return !limits.isEmpty();
    }

    /** Tangents approach a curved limit from outside. A margin that doubles each round, up to the overshoot, ends that sooner. */
    private double margin(ViolatedLimit limit, int round) {
        double room = Math.min(Math.scalb(LEAST_MARGIN, round), limit.overshoot());
        return problem.hasNonlinearDispatch() ? Math.max(LEAST_MARGIN, room) : 0;
    }

    private List<Program.Row> rowsOf(Condition condition) {
        return rows.computeIfAbsent(condition, key -> new ArrayList<>());
    }

    private void boundRows(Set<Condition> conditions, double max) {
        conditions.forEach(
                condition -> rowsOf(condition).forEach(row -> opf.program().setBounds(row, -INFINITY, max)));
    }
}
