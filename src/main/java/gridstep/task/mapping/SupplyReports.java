package gridstep.task.mapping;

import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.request.JobKind;
import gridstep.task.request.Scenario;
import gridstep.task.request.TopProblems;
import gridstep.task.result.SupplyReport;
import gridstep.task.result.Target;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names what a target leaves dead, and why. */
public final class SupplyReports {
    private static final int MOST_WITHOUT_LOAD = 5;

    private final Scenario scenario;
    private final Grid grid;
    private final Network atTarget;

    private enum Cause {
        ISOLATED("isolated", "as asked"),
        NO_PATH("noPath", "as no branch that may close leads there"),
        LIMITS("limits", "as no way was found to carry that load inside the limits, with the changes that are allowed"),
        NOT_ASKED("notAsked", "as the request does not ask to restore it");

        private final String word;
        private final String reason;

        Cause(String word, String reason) {
            this.word = word;
            this.reason = reason;
        }
    }

    private SupplyReports(Scenario scenario, Topology target) {
        this.scenario = scenario;
        grid = scenario.grid();
        atTarget = Supply.suppliedBy(target, grid, scenario.network().isFeeder());
    }

    /** Empty if every bus is supplied at both ends. */
    public static Optional<SupplyReport> of(Scenario scenario, Target target) {
        if (scenario.network().deadBuses().length == 0 && scenario.required().isEmpty()) {
            return Optional.empty();
        }
        SupplyReports reports =
                new SupplyReports(scenario, Topology.withOpen(scenario.branches("targetOpen", target.targetOpen())));
        return Optional.of(reports.report())
                .filter(report ->
                        !report.unsupplied().isEmpty() || scenario.network().deadBuses().length > 0);
    }

    private SupplyReport report() {
        BitSet restorable = restorable();
        Map<Cause, List<Integer>> byCause = Arrays.stream(atTarget.deadBuses())
                .boxed()
                .collect(Collectors.groupingBy(bus -> cause(bus, restorable), TreeMap::new, Collectors.toList()));
        return new SupplyReport(
                load(Arrays.stream(atTarget.deadBuses())),
                load(Arrays.stream(scenario.network().deadBuses()).filter(atTarget::isEnergised)),
                byCause.entrySet().stream()
                        .map(group -> unsupplied(group.getKey(), group.getValue()))
                        .toList());
    }

    /** Without {@code restore}, whatever a closed branch could reach. */
    private BitSet restorable() {
        if (restores()) {
            return new TopProblems(scenario).space().restorable();
        }
        BitSet reachable = new BitSet();
        Arrays.stream(Supply.whole(scenario.network()).buses()).forEach(reachable::set);
        return reachable;
    }

    private boolean restores() {
        return scenario.request().get(Field.RESTORE) && JobKind.of(scenario).choosesTarget();
    }

    private Cause cause(int bus, BitSet restorable) {
        if (scenario.required().isolates(bus)) {
            return Cause.ISOLATED;
        }
        return !restorable.get(bus) ? Cause.NO_PATH : restores() ? Cause.LIMITS : Cause.NOT_ASKED;
    }

    private SupplyReport.Unsupplied unsupplied(Cause cause, List<Integer> buses) {
        double load = load(buses.stream().mapToInt(Integer::intValue));
        return new SupplyReport.Unsupplied(
                cause.word,
                buses.stream().map(bus -> grid.bus(bus).number()).sorted().toList(),
                load,
                Words.capitalised(named(grid, buses)) + ", " + (buses.size() == 1 ? "ends" : "end") + " dead, "
                        + cause.reason + ".");
    }

    /** "bus 6 and bus 7, with 1.1 MW of load". Many buses with no load, such as an import's spare busbars, are only counted. */
    static String named(Grid grid, List<Integer> buses) {
        if (buses.size() > MOST_WITHOUT_LOAD
                && buses.stream().allMatch(bus -> grid.bus(bus).loadMw() == 0)) {
            return buses.size() + " buses, with no load";
        }
        return Words.list(buses.stream().map(grid::busName).toList()) + ", with "
                + Words.number(buses.stream()
                        .mapToDouble(bus -> grid.bus(bus).loadMw())
                        .sum()) + " MW of load";
    }

    private double load(IntStream buses) {
        return buses.mapToDouble(bus -> grid.bus(bus).loadMw()).sum();
    }
}
