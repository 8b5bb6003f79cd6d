package gridstep.opf;

import static gridstep.solver.Program.INFINITY;

import gridstep.formulation.NetworkFormulation;
import gridstep.grid.Topology;
import gridstep.security.SecurityCriterion;
import gridstep.security.SecurityCriterion.Contingency;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** N-1 of a given topology as lazy rows: min ≤ p_l + LODF · p_outage ≤ max. */
public final class OutageRows implements LazyConstraints {
    private final Program program;
    private final NetworkFormulation state;
    private final Optional<SecurityCriterion> criterion;
    private final boolean soft;
    private final Map<Contingency, Program.Row> rows = new LinkedHashMap<>();
    private final Map<Contingency, Linear> slacks = new LinkedHashMap<>();
    private Optional<SecurityCriterion.Lodf> lodf = Optional.empty();
    private List<Contingency> binding = List.of();
    private int idleRows;

    OutageRows(Program program, NetworkFormulation state, Optional<SecurityCriterion> criterion, boolean soft) {
        this.program = program;
        this.state = state;
        this.criterion = criterion;
        this.soft = soft;
    }

    /** Frees the last topology's rows. Those that bound it are likely to bind this one, and are added at once. */
    void select(Topology topology) {
        rows.values().forEach(row -> program.setBounds(row, -INFINITY, INFINITY));
        idleRows += rows.size();
        rows.clear();
        slacks.clear();
        lodf = criterion.filter(n1 -> n1.staysConnected(topology)).map(n1 -> n1.lodf(topology));
        lodf.ifPresent(factors -> binding.stream()
                .filter(last -> topology.isClosed(last.outage()) && topology.isClosed(last.branch()))
                .forEach(last -> add(factors.contingency(last.outage(), last.branch()))));
    }

    @Override
    public boolean addViolated(Solution solution, int round) {
        List<Contingency> violated = lodf.map(
                        factors -> factors.violated(branch -> solution.value(state.activeFrom(branch)), rows.keySet()))
                .orElse(List.of());
        if (violated.isEmpty()) {
            binding = List.copyOf(prices(solution).keySet());
        }
        violated.forEach(this::add);
        return !violated.isEmpty();
    }

    /** The multipliers of the rows that bind: positive for an upper limit. */
    public Map<Contingency, Double> prices(Solution solution) {
        Map<Contingency, Double> prices = new LinkedHashMap<>();
        rows.forEach((contingency, row) -> prices.put(contingency, -solution.dual(row)));
        prices.values().removeIf(price -> price == 0);
        return prices;
    }

    /** The violation of each row, where limits are soft. */
    public Map<Contingency, Linear> slacks() {
        return Collections.unmodifiableMap(slacks);
    }

    int idleRows() {
        return idleRows;
    }

    private void add(Contingency contingency) {
        Linear flow = state.activeFrom(contingency.branch())
                .plus(contingency.factor(), state.activeFrom(contingency.outage()));
        if (soft) {
            Linear over = program.nonNegative();
            Linear under = program.nonNegative();
            slacks.put(contingency, over.plus(under));
            flow = flow.minus(over).plus(under);
        }
        rows.put(
                contingency,
                program.between(
                        contingency.range().min(), flow, contingency.range().max()));
    }
}
