package gridstep.task.run;

import gridstep.grid.Bridges;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.security.OutageScan;
import gridstep.solver.Budget;
import gridstep.task.mapping.StateReports;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.ContingencyReport;
import gridstep.task.result.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;

/** {@code contingency}: the state of the initial topology, and its N-1 on the limited flow. */
final class ContingencyTask {
    private ContingencyTask() {}

    static Answer run(Scenario scenario, Budget budget) {
        Answer intact = FlowTask.run(scenario);
        if (!intact.status().hasAnswer()) {
            return intact;
        }
        budget.report("Checking single outages");
        Network network = scenario.network();
        Topology topology = scenario.initial();
        int[] outages = ProblemFactory.outages(scenario).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        OutageScan scan = OutageScan.of(
                () -> scenario.model().limitedFlow(network, scenario.dispatch(), topology),
                topology,
                outages,
                scenario.normal(),
                scenario.emergency(),
                budget::isSpent);
        if (!scan.complete()) {
            return Answer.none(
                    Status.UNKNOWN,
                    "The time ran out before every outage was checked. Raise timeLimitSeconds, or list fewer outages.");
        }
        BitSet bridges = Bridges.of(network, topology);
        int[] splitting = Arrays.stream(outages).filter(bridges::get).toArray();
        if (splitting.length > 0) {
            scenario.notice("Not solved, as each of these outages splits the grid: "
                    + Words.list(splitting, scenario.grid()::branchName) + ".");
        }
        return intact.with(new ContingencyReport(new StateReports(scenario).outages(scan, Set.of())));
    }
}
