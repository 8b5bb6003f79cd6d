package gridstep.task.request;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Agents;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.task.AgentChoice;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.StateReports;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A request checked against its case and put in the engine's terms. It gathers the notices of the run. */
public final class Scenario {
    private final Request request;
    private final Grid grid;
    private final Network network;
    private final Availability availability;
    private final Topology initial;
    private final Optional<Topology> target;
    private final Model model;
    private final Dispatch dispatch;
    private final Agents agents;
    private final BitSet switchable = new BitSet();
    private final LimitCheck normal;
    private final LimitCheck emergency;
    private final Set<String> notices = new LinkedHashSet<>();

    public Scenario(Request request, CaseData data) {
        this.request = request;
        grid = data.gridFor(request);
        initial = topology(Field.INITIAL_OPEN).orElse(grid.topology());
        target = topology(Field.TARGET_OPEN);
        Network asGiven = new Network(grid, initial, false);
        model = Model.of(request, asGiven, initial);
        network = model.reconfiguresFeeders() ? new Network(grid, initial, true) : asGiven;
        requireSupply(Field.INITIAL_OPEN, initial);
        target.ifPresent(topology -> requireSupply(Field.TARGET_OPEN, topology));
        availability = data.availability(request);
        notices.addAll(data.notices());
        notices.addAll(network.notices());
        availability.onUnitsOff().ifPresent(notices::add);
        dispatch = DispatchLists.of(request).withMw(givenMw()).applyTo(grid, grid.dispatch());
        agents = request.find(Field.AGENTS).map(this::resolve).orElse(Agents.NONE);
        int[] allowed = request.find(Field.SWITCHABLE)
                .map(rows -> branches("switchable", rows))
                .orElseGet(network::branches);
        Arrays.stream(allowed).filter(network::isUsable).filter(agents::covers).forEach(switchable::set);
        leaveOutCouplers();
        normal = new LimitCheck(network, admittingSubstations(Limits.normal(grid, limitSettings(request))));
        emergency = new LimitCheck(network, admittingSubstations(Limits.emergency(grid, limitSettings(request))));
        new InputNotices(this).onSubstations().ifPresent(notices::add);
    }

    public Request request() {
        return request;
    }

    public Network network() {
        return network;
    }

    public Grid grid() {
        return grid;
    }

    public Model model() {
        return model;
    }

    public Topology initial() {
        return initial;
    }

    /** The target that the request gives. */
    public Optional<Topology> target() {
        return target;
    }

    /** The dispatch that the request gives, or else the case's. */
    public Dispatch dispatch() {
        return dispatch;
    }

    public Agents agents() {
        return agents;
    }

    /** The model that a target is chosen in. */
    public Model optimisingModel() {
        boolean papers =
                request.task() == Task.EMBEDDED && !request.get(Field.METHOD).equals("auto");
        return papers ? model.inPapersPrograms(network.isFeeder()) : model.optimising(network.isFeeder());
    }

    /** Whether the AC optimal power flow chooses the dispatches. */
    public boolean dispatchesUnderAc() {
        return optimisingModel().isAc() && !optimisingModel().reconfiguresFeeders();
    }

    /** The branches that may operate: usable, listed as switchable, no open couplers, and owned by an agent if there are agents. */
    public int[] switchable() {
        return switchable.stream().toArray();
    }

    boolean isSwitchable(int branch) {
        return switchable.get(branch);
    }

    public LimitCheck normal() {
        return normal;
    }

    public LimitCheck emergency() {
        return emergency;
    }

    public void notice(String text) {
        notices.add(text);
    }

    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Branch rows as indices, refusing one that the case does not have. */
    public int[] branches(String place, List<Integer> rows) {
        int count = grid().branches().size();
        for (int row : rows) {
            if (row < 1 || row > count) {
                throw new InputException("there is no branch " + row + "; the case has rows 1 to " + count + ".")
                        .in(place);
            }
        }
        return rows.stream().mapToInt(row -> row - 1).toArray();
    }

    /** A given dispatch's MW, capped at the series' {@code pmax}, with a notice where that changes it. */
    List<Double> availableMw(String place, List<Double> mw) {
        DispatchLists.requireRows(grid, place, mw);
        availability.onCapped(place, mw).ifPresent(notices::add);
        return availability.capped(mw);
    }

    private @Nullable List<Double> givenMw() {
        Optional<List<Double>> given = request.find(Field.DISPATCH_MW);
        if (JobKind.of(this).choosesDispatch()) {
            return given.orElse(null);
        }
        List<Double> own =
                StateReports.list(availability.grid().dispatch().mw()).subList(0, grid.generatorRows());
        return availableMw(given.isPresent() ? Field.DISPATCH_MW.name() : "the case's Pg", given.orElse(own));
    }

    /** A substation's setpoint is given, and no switching changes it, so the limits of its own bus make room for it. */
    private Limits admittingSubstations(Limits limits) {
        Limits wider = limits;
        for (Map.Entry<Integer, Double> held : substationVoltages().entrySet()) {
            wider = wider.admitting(held.getKey(), held.getValue());
        }
        return wider;
    }

    /** By bus, the setpoints of a feeder's substations that lie outside the normal limits. */
    Map<Integer, Double> substationVoltages() {
        Map<Integer, Double> held = new TreeMap<>();
        for (int generator : network.generators()) {
            int bus = grid.generator(generator).bus();
            if (network.isReference(bus) && optimisingModel().reconfiguresFeeders()) {
                held.put(bus, dispatch.setpoint(generator) > 0 ? dispatch.setpoint(generator) : 1);
            }
        }
        if (held.isEmpty()) {
            return held;
        }
        Limits own = Limits.normal(grid, limitSettings(request));
        held.entrySet()
                .removeIf(at -> at.getValue() >= own.minVoltage(at.getKey()) - LimitCheck.RESOLUTION
                        && at.getValue() <= own.maxVoltage(at.getKey()) + LimitCheck.RESOLUTION);
        return held;
    }

    private void leaveOutCouplers() {
        int[] couplers = switchable.stream()
                .filter(branch -> initial.isOpen(branch) && model.isCoupler(grid.branch(branch)))
                .toArray();
        Arrays.stream(couplers).forEach(switchable::clear);
        if (couplers.length > 0 && request.task() != Task.FLOW && request.task() != Task.CHECK) {
            notice("Kept open, as " + model + " cannot tell the flow of a branch with no "
                    + model.impedanceName() + ": " + Words.list(couplers, grid::branchName)
                    + ".");
        }
    }

    private Optional<Topology> topology(Field<List<Integer>> field) {
        return request.find(field).map(rows -> Topology.withOpen(branches(field.name(), rows)));
    }

    private void requireSupply(Field<?> field, Topology topology) {
        int[] cutOff = network.unsupplied(topology);
        if (cutOff.length > 0) {
            throw new InputException("this topology cuts off " + Words.list(cutOff, grid::busName) + ".")
                    .in(field.name());
        }
    }

    private Agents resolve(AgentChoice choice) {
        if (choice.byArea()) {
            return Agents.byArea(grid());
        }
        Map<String, int[]> owned = new LinkedHashMap<>();
        choice.branches().forEach((name, rows) -> owned.put(name, branches("agents: " + name, rows)));
        try {
            return Agents.named(grid(), owned);
        } catch (InputException refusal) {
            throw refusal.in("agents");
        }
    }

    /** The request's overrides of the case's limits. */
    public static Limits.Settings limitSettings(Request request) {
        return new Limits.Settings(
                request.get(Field.EMERGENCY_FACTOR),
                request.get(Field.EMERGENCY_VOLTAGE_BAND),
                request.get(Field.RATING_SCALE),
                request.find(Field.VOLTAGE_RANGE)
                        .map(ends -> new Limits.Range(ends.get(0), ends.get(1)))
                        .orElse(null));
    }
}
