package gridstep.topology;

import static gridstep.solver.Program.INFINITY;

import gridstep.formulation.AdjustableStatuses;
import gridstep.formulation.Costs;
import gridstep.formulation.DcState;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.topology.Security.Contingency;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The DC optimal power flow of one topology after another, each from the basis of the last. */
final class DcProgram implements AutoCloseable {
    /** An excess below this, or a price below this share of the dearest generator's, is rounding noise. */
    private static final double NOISE = 1e-9;

    /** Contingency rows of earlier topologies stay behind, idle. Beyond this many, a new program is the faster. */
    private static final int MAX_IDLE_ROWS = 400;

    private final TopProblem problem;
    private final double penalty;
    private final Program program = new Program();
    private final AdjustableStatuses statuses;
    private final Generation generation;
    private final DcState state;
    private final Optional<DcState> start;
    private final Session session;
    private final Map<Contingency, Program.Row> contingencies = new LinkedHashMap<>();
    private final Linear cost;
    private Linear excess;
    private List<Contingency> binding = List.of();
    private int idleRows;

    /** @param penalty the price of each per unit beyond a limit; infinite for hard limits */
    DcProgram(TopProblem problem, double penalty) {
        this.problem = problem;
        this.penalty = penalty;
        statuses = new AdjustableStatuses(
                program, problem.network(), problem.initial(), problem.choices().switchable());
        generation = problem.addGeneration(program);
        boolean hard = penalty == INFINITY;
        state = new DcState(
                statuses, generation, hard ? Enforcement.hard(problem.limits()) : Enforcement.soft(problem.limits()));
        start = problem.addStart(program, generation);
        cost = generation.cost();
        excess = state.excess();
        program.minimise(hard ? cost : cost.plus(penalty, excess));
        // Thousands of small solves, each wanted for its duals: HiGHS, whichever solver has the large programs.
        session = Solver.HIGHS.open(program);
    }

    Solution solve(Topology topology, Budget budget) {
        statuses.set(topology);
        return problem.security()
                .map(security -> solveSecurely(topology, security.screen(topology), budget))
                .orElseGet(() -> session.solve(budget));
    }

    boolean isCluttered() {
        return idleRows > MAX_IDLE_ROWS;
    }

    boolean fits(Solution solution) {
        return solution.hasValues() && solution.value(excess) <= NOISE;
    }

    Candidate candidate(Topology topology, Solution solution) {
        Dispatch dispatch = generation.dispatch(solution, problem.dispatch());
        return new Candidate(topology, dispatch, Costs.of(problem.network(), dispatch), 0);
    }

    /** Of the last solve. */
    Multipliers multipliers(Topology topology, Solution solution, double dearest) {
        Map<Integer, Double> limits = limitPrices(state, topology, solution, dearest);
        SortedMap<Integer, Map<Integer, Double>> afterOutage = new TreeMap<>();
        contingencies.forEach((contingency, row) -> {
            double price = -solution.dual(row);
            if (price == 0) {
                return;
            }
            afterOutage
                    .computeIfAbsent(contingency.outage(), outage -> new TreeMap<>())
                    .put(contingency.branch(), price);
            // The row presses on two flows of the intact grid, which is no price of their own limits.
            limits.merge(contingency.branch(), -price, Double::sum);
            limits.merge(contingency.outage(), -price * contingency.factor(), Double::sum);
        });
        limits.values().removeIf(price -> Math.abs(price) <= NOISE * dearest);
        double[] references = Arrays.stream(problem.network().references())
                .mapToDouble(bus -> state.activePrice(solution, bus))
                .toArray();
        Map<Integer, Double> atStart = start.map(copy -> limitPrices(copy, problem.initial(), solution, dearest))
                .orElse(Map.of());
        return new Multipliers(limits, references, afterOutage, atStart);
    }

    @Override
    public void close() {
        session.close();
    }

    private Map<Integer, Double> limitPrices(DcState copy, Topology topology, Solution solution, double dearest) {
        Map<Integer, Double> prices = new TreeMap<>();
        for (int branch : problem.network().branches()) {
            double price = topology.isClosed(branch) ? copy.limitPrice(solution, branch) : 0;
            if (Math.abs(price) > NOISE * dearest) {
                prices.put(branch, price);
            }
        }
        return prices;
    }

    private Solution solveSecurely(Topology topology, Security.Screen screen, Budget budget) {
        contingencies.values().forEach(row -> program.setBounds(row, -INFINITY, INFINITY));
        idleRows += contingencies.size();
        contingencies.clear();
        // What bound the last topology is likely to bind this one.
        binding.stream()
                .filter(last -> topology.isClosed(last.outage()) && topology.isClosed(last.branch()))
                .forEach(last -> require(screen.contingency(last.outage(), last.branch())));
        while (true) {
            Solution solution = session.solve(budget);
            if (!solution.hasValues()) {
                return solution;
            }
            int before = contingencies.size();
            screen.broken(branch -> solution.value(state.activeFrom(branch)), contingencies.keySet())
                    .forEach(this::require);
            if (contingencies.size() == before) {
                binding = contingencies.entrySet().stream()
                        .filter(entry -> solution.dual(entry.getValue()) != 0)
                        .map(Map.Entry::getKey)
                        .toList();
                return solution;
            }
        }
    }

    private void require(Contingency contingency) {
        if (penalty == INFINITY) {
            contingencies.put(contingency, contingency.require(program, state));
        } else {
            Security.Soft soft = contingency.soften(program, state);
            contingencies.put(contingency, soft.row());
            excess = excess.plus(soft.amount());
            program.minimise(cost.plus(penalty, excess));
        }
    }
}
