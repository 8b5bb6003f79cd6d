package gridstep.task.mapping;

import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Label;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.security.Outage;
import gridstep.security.OutageScan;
import gridstep.task.request.Scenario;
import gridstep.task.result.FlowReport;
import gridstep.task.result.Outages;
import gridstep.task.result.Target;
import gridstep.task.result.ViolationReport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts states and violations in the users' units and words. */
public final class StateReports {
    private final Scenario scenario;
    private final Grid grid;

    public StateReports(Scenario scenario) {
        this.scenario = scenario;
        grid = scenario.grid();
    }

    public static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    static List<Integer> rows(int[] indices) {
        return Arrays.stream(indices).sorted().mapToObj(index -> index + 1).toList();
    }

    public Target target(Topology target, Dispatch dispatch) {
        DispatchLists lists = DispatchLists.of(grid, dispatch, scenario.model());
        return new Target(
                scenario.initial().openRows(),
                target.openRows(),
                Objects.requireNonNull(lists.mw()),
                lists.mvar(),
                lists.setpoints(),
                lists.dcLinesMw(),
                lists.dcLineVoltages());
    }

    public FlowReport flow(State state) {
        int branches = grid.branches().size();
        int buses = grid.buses().size();
        double base = grid.baseMva();
        double[] generation = state.activeGeneration();
        for (int index : state.network().generators()) {
            generation[grid.generator(index).bus()] -=
                    grid.generator(index).isConverter() ? state.dispatch().mw(index) / base : 0;
        }
        return new FlowReport(
                state.topology().openRows(),
                table(branches, branch -> state.activeFrom(branch) * base),
                state.hasVoltages() ? table(branches, branch -> state.reactiveFrom(branch) * base) : null,
                IntStream.range(0, branches)
                        .mapToObj(branch -> percent(branch, state.loading(branch)))
                        .toList(),
                table(buses, bus -> Math.toDegrees(state.angle(bus))),
                state.hasVoltages() ? table(buses, state::voltage) : null,
                table(buses, bus -> generation[bus] * base),
                lossesMw(state),
                normalViolations(state),
                identifiers(grid.branches().stream().map(Branch::label)),
                identifiers(grid.buses().stream().map(Bus::label)),
                identifiers(
                        grid.generators().stream().limit(grid.generatorRows()).map(Generator::label)));
    }

    private static @Nullable List<String> identifiers(Stream<Label> labels) {
        List<String> ids = labels.map(Label::id).toList();
        return ids.stream().allMatch(String::isEmpty) ? null : ids;
    }

    /** @param newlyRadial the buses that one outage cuts off, and did not at the start */
    public Outages outages(OutageScan scan, Set<Integer> newlyRadial) {
        OutageScan.Worst worst = scan.worst();
        return new Outages(
                worst == null ? null : worst.outage() + 1,
                worst == null ? null : worst.branch() + 1,
                worst == null ? null : 100 * worst.loading(),
                scan.insecure().size(),
                newlyRadial.stream().map(bus -> grid.bus(bus).number()).sorted().toList(),
                scan.insecure().stream()
                        .sorted(Comparator.comparingDouble(outage -> -outage.severity()))
                        .map(this::insecure)
                        .toList());
    }

    private Outages.Insecure insecure(Outage outage) {
        return new Outages.Insecure(
                outage.branch() + 1,
                outage.solved(),
                outage.violations().stream()
                        .map(violation -> violation(violation, scenario.model().hasVoltages(), true, null, false))
                        .toList());
    }

    public @Nullable Double lossesMw(State state) {
        return state.hasVoltages() ? state.losses() * grid.baseMva() : null;
    }

    /** The worst first. */
    public List<ViolationReport> normalViolations(State state) {
        return scenario.normal().violations(state).stream()
                .sorted(worstFirst())
                .map(violation -> violation(violation, state.hasVoltages(), false, null, false))
                .toList();
    }

    static Comparator<Violation> worstFirst() {
        return Comparator.comparingDouble(violation -> -violation.relativeOvershoot());
    }

    ViolationReport violation(
            Violation violation, boolean apparent, boolean emergency, int @Nullable [] partial, boolean standing) {
        int index = violation.element();
        double unit =
                switch (violation.kind()) {
                    case LOADING -> grid.baseMva();
                    case ANGLE -> Math.toDegrees(1);
                    case VOLTAGE -> 1;
                };
        return new ViolationReport(
                ViolationReport.Kind.valueOf(violation.kind().name()),
                violation.kind() == Violation.Kind.VOLTAGE ? grid.bus(index).number() : index + 1,
                violation.value() * unit,
                violation.limit() * unit,
                emergency,
                violation.kind() == Violation.Kind.LOADING ? percent(index, violation.value()) : null,
                partial == null ? null : rows(partial),
                standing,
                text(violation, apparent, emergency ? "against an emergency" : "against a normal"));
    }

    /** The sentence for a quantity that is past its normal limit, and inside the emergency limit that it is given with. */
    String withinEmergency(Violation violation, boolean apparent) {
        return text(violation, apparent, "past its normal limit but within an emergency");
    }

    private String text(Violation violation, boolean apparent, String relation) {
        int index = violation.element();
        double value = violation.value();
        double limit = violation.limit();
        return switch (violation.kind()) {
            case LOADING -> {
                String unit = apparent ? " MVA" : " MW";
                yield grid.branchName(index) + " is at "
                        + Words.percent(value / scenario.normal().limits().rating(index))
                        + " of its normal rating: " + Words.number(value * grid.baseMva()) + unit + ", " + relation
                        + " limit of " + Words.number(limit * grid.baseMva()) + unit;
            }
            case ANGLE ->
                grid.branchName(index) + " has an angle of " + Words.number(Math.toDegrees(value)) + "°, " + relation
                        + " limit of " + Words.number(Math.toDegrees(limit)) + "°";
            case VOLTAGE ->
                grid.busName(index) + " is at " + Words.perUnit(value) + " pu, " + relation + " limit of "
                        + Words.perUnit(limit) + " pu";
        };
    }

    private @Nullable Double percent(int branch, double loading) {
        double rating = scenario.normal().limits().rating(branch);
        return Double.isFinite(rating) ? 100 * loading / rating : null;
    }

    private static List<Double> table(int size, IntToDoubleFunction value) {
        // Adding 0 turns -0.0 into 0.0.
        return IntStream.range(0, size)
                .mapToObj(index -> value.applyAsDouble(index) + 0.0)
                .toList();
    }
}
