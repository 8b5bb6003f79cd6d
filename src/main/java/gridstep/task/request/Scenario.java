package gridstep.task.request;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Agents;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Split;
import gridstep.grid.Supply;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A request checked against its case and put in the engine's terms. It gathers the notices of the run. */
public final class Scenario {
    private final Request request;
    private final CaseData data;
    private final Busbars busbars;
    private final Grid grid;
    private final Network network;
    private final Network whole;
    private final RequiredChanges required;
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

    public Scenario(Request given, CaseData data) {
        this(given, data, List.of());
    }

    private Scenario(Request asked, CaseData data, List<Split> chosen) {
        this.data = data;
        Grid unsplit = data.gridFor(asked);
        Request given = Busbars.withTargetOpen(asked, unsplit);
        busbars = new Busbars(given, unsplit, chosen);
        grid = busbars.grid();
        initial = busbars.atStart(topology(given, Field.INITIAL_OPEN).orElse(grid.topology()));
        target = topology(given, Field.TARGET_OPEN).map(busbars::atTarget);
        Network asGiven = new Network(grid, initial, false);
        int[] cutOff = asGiven.unsupplied(initial);
        Network atStart = cutOff.length == 0 ? asGiven : Supply.suppliedBy(initial, grid, false);
        model = Model.of(given, atStart, initial);
        network = model.reconfiguresFeeders() && !atStart.isFeeder() ? Supply.suppliedBy(initial, grid, true) : atStart;
        boolean radial = model.optimising(network.isFeeder(), given).reconfiguresFeeders();
        request = new JobKind(given, model, radial).mustRedispatch() ? given.with(Field.REDISPATCH, true) : given;
        required = new RequiredChanges(this);
        whole = wholeNetwork();
        requireSupply(cutOff);
        availability = data.availability(request);
        notices.addAll(data.notices());
        notices.addAll(whole.notices());
        availability.onUnitsOff().ifPresent(notices::add);
        dispatch = DispatchLists.of(request).withMw(givenMw()).applyTo(grid, grid.dispatch());
        agents = request.find(Field.AGENTS).map(this::resolve).orElse(Agents.NONE);
        int[] allowed = request.find(Field.SWITCHABLE)
                .map(rows -> branches("switchable", rows))
                .orElseGet(whole::branches);
        busbars.switchable(allowed)
                .filter(whole::isUsable)
                .filter(grid.switchgear()::canOperate)
                .filter(agents::covers)
                .filter(branch -> !required.keepsOpen(branch, initial))
                .forEach(switchable::set);
        leaveOutCouplers();
        RequestLimits limits = new RequestLimits(this);
        normal = new LimitCheck(whole, limits.normal());
        emergency = new LimitCheck(whole, limits.emergency());
        new InputNotices(this).onSubstations().ifPresent(notices::add);
    }

    /** The same request and notices, on a grid that has the rows of some further splits. Their couplers start closed. */
    public Scenario with(List<Split> chosen) {
        Scenario wider = new Scenario(request, data, chosen);
        wider.notices.addAll(notices);
        return wider;
    }

    public Busbars busbars() {
        return busbars;
    }

    public Request request() {
        return request;
    }

    /** The buses that are supplied at the start. */
    public Network network() {
        return network;
    }

    /** The same, or every bus that could be supplied if the request may change which are. */
    public Network whole() {
        return whole;
    }

    public RequiredChanges required() {
        return required;
    }

    /** The buses that a target cuts off or parts from their island, though they are supplied at the start and not to be isolated. */
    public int[] lostBy(Topology target) {
        return Arrays.stream(whole.cutOff(target))
                .filter(bus -> network.isEnergised(bus) && !required.isolates(bus))
                .toArray();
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
        return papers ? model.inPapersPrograms(network.isFeeder()) : model.optimising(network.isFeeder(), request);
    }

    /** Whether the AC optimal power flow chooses the dispatches. */
    public boolean dispatchesUnderAc() {
        return optimisingModel().isAc() && JobKind.of(this).objective().choosesDispatch();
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
        if (JobKind.of(this).choosesDispatch() && !JobKind.of(this).startsAsItStands()) {
            return given.orElse(null);
        }
        List<Double> own =
                StateReports.list(availability.grid().dispatch().mw()).subList(0, grid.generatorRows());
        return availableMw(given.isPresent() ? Field.DISPATCH_MW.name() : "the case's Pg", given.orElse(own));
    }

    private void leaveOutCouplers() {
        int[] couplers = switchable.stream()
                .filter(branch -> initial.isOpen(branch) && model.isCoupler(grid.branch(branch)))
                .toArray();
        Arrays.stream(couplers).forEach(switchable::clear);
        if (couplers.length > 0 && !request.task().isAnalysis() && request.task() != Task.CHECK) {
            notice("Kept open, as " + model + " cannot tell the flow of a branch with no "
                    + model.impedanceName() + ": " + Words.list(couplers, grid::branchName)
                    + ".");
        }
    }

    private Optional<Topology> topology(Request given, Field<List<Integer>> field) {
        return given.find(field).map(rows -> Topology.withOpen(branches(field.name(), rows)));
    }

    private Network wholeNetwork() {
        if (network.deadBuses().length == 0 || request.task().isAnalysis()) {
            return network;
        }
        Network all = Supply.whole(network);
        boolean operatesThere = Arrays.stream(required.unmet(initial)).anyMatch(branch -> !network.isUsable(branch));
        boolean restores = JobKind.of(this).choosesTarget()
                ? request.get(Field.RESTORE)
                : all.unsupplied(fullest()).length < all.unsupplied(initial).length;
        return operatesThere || restores ? all : network;
    }

    /** The start, with every branch closed that the given target or a given batch closes. */
    private Topology fullest() {
        IntStream inBatches = busbars.batches().stream()
                .flatMap(batch -> batch.close().stream())
                .mapToInt(row -> row - 1);
        IntStream inTarget = Arrays.stream(initial.changesTo(target.orElse(initial)));
        return initial.switched(IntStream.concat(inBatches, inTarget)
                .distinct()
                .filter(initial::isOpen)
                .toArray());
    }

    /** {@code initialOpen} may cut off only what the request restores or isolates. */
    private void requireSupply(int[] cutOff) {
        int[] stillDead =
                JobKind.of(this).choosesTarget() || whole.equals(network) ? cutOff : whole.unsupplied(fullest());
        int[] unsaid = Arrays.stream(cutOff)
                .filter(bus -> !required.isolates(bus) && Arrays.binarySearch(stillDead, bus) >= 0)
                .toArray();
        if (unsaid.length > 0 && !request.get(Field.RESTORE)) {
            throw new InputException("this topology cuts off " + Words.list(unsaid, grid::busName)
                            + ". If that is so, set restore.")
                    .in(Field.INITIAL_OPEN.name());
        }
    }

    private Agents resolve(AgentChoice choice) {
        if (choice.byArea()) {
            return Agents.byArea(grid());
        }
        Map<String, int[]> owned = new LinkedHashMap<>();
        choice.branches().forEach((name, rows) -> owned.put(name, branches("agents: " + name, rows)));
        try {
            return Agents.named(grid(), busbars.withCouplers(owned));
        } catch (InputException refusal) {
            throw refusal.in("agents");
        }
    }
}
