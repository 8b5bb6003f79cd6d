package gridstep.opf;

import gridstep.formulation.Connectedness;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Statuses;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.security.SecurityCriterion;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** N-1 of a topology that the solver chooses. Its LODFs are not known, so each outage that matters adds a copy of the network. */
public final class OutageCopies {
    private static final int EACH_ROUND = 3;

    private final Program program;
    private final DispatchFormulation intact;
    private final Statuses statuses;
    private final Topology initial;
    private final int maxChanges;
    private final Set<Integer> copied = new HashSet<>();

    /** @param maxChanges how far the statuses may differ from the initial topology */
    public OutageCopies(
            Program program, DispatchFormulation intact, Statuses statuses, Topology initial, int maxChanges) {
        this.program = program;
        this.intact = intact;
        this.statuses = statuses;
        this.initial = initial;
        this.maxChanges = maxChanges;
    }

    /** Adds copies for the worst outages that a solution does not survive, and tells whether any was new. */
    public boolean addViolated(Solution solution) {
        SecurityCriterion criterion = intact.problem().security().orElse(null);
        if (criterion == null) {
            return false;
        }
        Topology topology = statuses.topology(solution);
        List<Integer> splitting = criterion.splitting(topology);
        Stream<Integer> worst = splitting.isEmpty()
                ? criterion
                        .lodf(topology)
                        .violated(branch -> solution.value(intact.state().activeFrom(branch)), Set.of())
                        .stream()
                        .map(SecurityCriterion.Contingency::outage)
                : splitting.stream();
        List<Integer> missing = worst.filter(copied::add).limit(EACH_ROUND).toList();
        missing.forEach(outage -> add(outage, criterion.limits()));
        return !missing.isEmpty();
    }

    private void add(int outage, Limits emergency) {
        Statuses after = Statuses.of(
                program,
                intact.problem().network(),
                initial.intersection(Topology.withOpen(outage)),
                maxChanges,
                branch -> branch == outage ? Linear.ZERO : statuses.closed(branch));
        Connectedness.require(after);
        intact.problem().model().formulate(after, intact.generation().withSlackBuses(), Enforcement.hard(emergency));
    }
}
