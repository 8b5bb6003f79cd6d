package gridstep.task.request;

import gridstep.grid.Agents;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Split;
import gridstep.grid.Switchgear;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.grid.switching.SwitchgearSplit;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.GivenSplit;
import gridstep.task.Request;
import gridstep.task.SplittableChoice;
import gridstep.task.Task;
import gridstep.task.result.SplitReport;
import gridstep.topology.Couplers;
import gridstep.topology.split.Splittable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The splits of a request. Each adds a second busbar and a coupler to the case's rows, so that planners and reviews see only
 * branches: those of the start first, then those of the target, of the batches and of a search, each in the order of their buses.
 */
public final class Busbars {
    static final String NOT_IN_FEEDERS =
            "a feeder's target is radial, and splits are searched for only in meshed grids.";

    private final Request request;
    private final Grid whole;
    private final Topology start;
    private final GivenSplits stated;
    private final Map<Integer, Split> splits;
    private final List<Split> chosen;
    private final Set<Integer> atStart;
    private final Set<Integer> atTarget;
    private final Set<Integer> operated = new HashSet<>();
    private final int[] splittable;

    /**
     * @param whole the case, with no bus split
     * @param chosen by a search
     * @throws InputException if a split does not fit the case
     */
    Busbars(Request request, Grid whole, List<Split> chosen) {
        this.request = request;
        this.whole = whole;
        this.chosen = chosen;
        start = request.find(Field.INITIAL_OPEN)
                .map(rows -> Topology.withOpen(rows.stream()
                        .mapToInt(row -> row - 1)
                        .filter(index -> index < whole.branches().size())
                        .toArray()))
                .orElseGet(whole::topology);
        stated = new GivenSplits(whole, start);
        splits = stated.byBus;
        boolean given = hasGivenTarget(request);
        atStart = stated.add(Field.INITIAL_SPLITS, request.get(Field.INITIAL_SPLITS));
        atTarget = stated.add(
                Field.TARGET_SPLITS,
                request.find(Field.TARGET_SPLITS).filter(any -> given).orElse(List.of()));
        operated.addAll(stated.add(
                Field.BATCHES,
                request.find(Field.BATCHES).orElse(List.of()).stream()
                        .flatMap(batch -> Stream.of(batch.split(), batch.merge()))
                        .flatMap(Stream::ofNullable)
                        .flatMap(List::stream)
                        .toList()));
        splits.keySet().stream()
                .filter(bus -> given && atStart.contains(bus) != atTarget.contains(bus))
                .forEach(operated::add);
        splittable = request.find(Field.SPLITTABLE)
                .filter(any -> !given && !request.task().isAnalysis())
                .map(this::resolve)
                .orElse(new int[0]);
        Arrays.stream(splittable).forEach(operated::add);
        chosen.forEach(split -> splits.put(split.bus(), split));
        chosen.forEach(split -> operated.add(split.bus()));
    }

    /** With {@code targetSplits} alone, the target of {@code ott} has the branches of the start. */
    static Request withTargetOpen(Request request, Grid whole) {
        boolean implied = request.task() == Task.OTT && request.has(Field.TARGET_SPLITS);
        return implied
                ? request.orWith(
                        Field.TARGET_OPEN, request.find(Field.INITIAL_OPEN).orElseGet(whole.topology()::openRows))
                : request;
    }

    /** A request that starts at another's given target. */
    public static Request startingAtTarget(Request request) {
        return request.with(Field.INITIAL_OPEN, request.get(Field.TARGET_OPEN))
                .with(Field.INITIAL_SPLITS, request.find(Field.TARGET_SPLITS).orElse(null))
                .withoutAll(List.of(Field.TARGET_OPEN, Field.TARGET_SPLITS));
    }

    /** Whether the request leaves it to a search which buses end split. */
    public boolean areChosen() {
        return splittable.length > 0;
    }

    /** Whether a result has to tell of them. */
    public boolean exist() {
        return areChosen() || !splits.isEmpty();
    }

    /** The same request with further splits. */
    public Busbars with(List<Split> further) {
        return new Busbars(request, whole, further);
    }

    /** Where a search may split: at the buses that the request allows, that are whole at the start, and that have an agent. */
    public Splittable splittable(Agents agents, RequiredChanges required) {
        IntPredicate transferred =
                bus -> levels(splits.values()).anyMatch(level -> level.buses().contains(bus));
        return new Splittable(
                Arrays.stream(splittable)
                        .filter(bus -> !splits.containsKey(bus)
                                && !whole.switchgear().holds(bus)
                                && branchesAt(bus).anyMatch(agents::covers))
                        .toArray(),
                Arrays.stream(splittable)
                        .filter(transferred.negate())
                        .flatMap(bus -> SwitchgearSplit.couplersAt(whole, bus))
                        .distinct()
                        .filter(coupler ->
                                start.isClosed(coupler) && agents.covers(coupler) && !required.fixes(coupler))
                        .toArray(),
                atStart(start));
    }

    /** @param everOpen which rows are open at some time. Real switchgear's transfers are left out if their coupler never is. */
    public SplitReport report(Predicate<Integer> everOpen) {
        List<SplitReport.Coupler> added = new ArrayList<>();
        List<SplitReport.InSwitchgear> own = new ArrayList<>();
        for (Split split : splits.values()) {
            int row = coupler(split.bus()) + 1;
            GivenSplit given = GivenSplit.of(split, whole);
            if (split.transfers() == null) {
                added.add(
                        new SplitReport.Coupler(row, given.bus(), given.branches(), given.generators(), given.load()));
            } else if (everOpen.test(row)) {
                own.add(new SplitReport.InSwitchgear(row, given));
            }
        }
        return new SplitReport(added, own);
    }

    /** Why a target's splits are not allowed, if they leave a busbar too few branches. */
    public Optional<String> tooFewBranches(Network network, Topology initial, Topology target) {
        List<String> buses = couplers().tooFewBranches(network, initial, target).stream()
                .map(coupler -> whole.busName(network.grid().branch(coupler).from()))
                .toList();
        return buses.isEmpty()
                ? Optional.empty()
                : Optional.of("a busbar of " + Words.list(buses) + " has fewer than two closed branches");
    }

    /** The request's batches, with the couplers among their rows. */
    public List<GivenBatch> batches() {
        return request.find(Field.BATCHES).orElse(List.of()).stream()
                .map(batch -> batch.operating(
                        withCouplers(batch.close(), batch.merge()),
                        withCouplers(batch.open(), batch.split()),
                        List.of(),
                        List.of()))
                .toList();
    }

    /** Whether a topology has the couplers as {@code targetSplits} does, where that is given. */
    public boolean endsAsGiven(Topology topology) {
        return !request.has(Field.TARGET_SPLITS)
                || splits.keySet().stream().allMatch(bus -> topology.isOpen(coupler(bus)) == atTarget.contains(bus));
    }

    Grid grid() {
        return Split.applyAll(List.copyOf(splits.values()), whole);
    }

    Couplers couplers() {
        return Couplers.NONE.plus(
                whole.branches().size(),
                Split.withRows(List.copyOf(splits.values())).size());
    }

    Topology atStart(Topology branches) {
        return opening(branches, atStart, Field.INITIAL_OPEN);
    }

    Topology atTarget(Topology branches) {
        return opening(branches, atTarget, Field.TARGET_OPEN);
    }

    /**
     * Some branches, with the couplers that the request operates or lets a search operate. A chosen split's transfers count on the other
     * switches of their level, so those stay.
     */
    IntStream switchable(int[] branches) {
        IntPredicate held = branch ->
                levels(chosen).anyMatch(level -> level.deviceOf(branch).isPresent());
        return IntStream.concat(
                Arrays.stream(branches)
                        .filter(branch -> branch < whole.branches().size() && !held.test(branch)),
                splits.keySet().stream().filter(operated::contains).mapToInt(this::coupler));
    }

    /** A coupler belongs to the agent of its bus's first branch that has one. */
    Map<String, int[]> withCouplers(Map<String, int[]> owned) {
        Map<String, int[]> more = new LinkedHashMap<>(owned);
        for (int bus : Split.withRows(List.copyOf(splits.values())).stream()
                .map(Split::bus)
                .toList()) {
            branchesAt(bus)
                    .boxed()
                    .flatMap(branch -> owned.keySet().stream()
                            .filter(name -> Arrays.stream(owned.getOrDefault(name, new int[0]))
                                    .anyMatch(branch::equals)))
                    .findFirst()
                    .ifPresent(name -> more.merge(
                            name,
                            new int[] {coupler(bus)},
                            (own, added) -> IntStream.concat(Arrays.stream(own), Arrays.stream(added))
                                    .toArray()));
        }
        return more;
    }

    private static boolean hasGivenTarget(Request request) {
        return request.task() == Task.CHECK || (request.task() == Task.OTT && request.has(Field.TARGET_OPEN));
    }

    private int[] resolve(SplittableChoice choice) {
        try {
            return choice.all()
                    ? IntStream.range(0, whole.buses().size()).toArray()
                    : choice.buses().stream()
                            .mapToInt(number -> new GivenSplit(number, List.of(), List.of(), false).busIn(whole))
                            .toArray();
        } catch (InputException refusal) {
            throw refusal.in(Field.SPLITTABLE.name());
        }
    }

    private Topology opening(Topology branches, Set<Integer> buses, Field<?> field) {
        if (branches.nextOpen(whole.branches().size()) >= 0) {
            throw new InputException("there is no branch "
                            + (branches.nextOpen(whole.branches().size()) + 1) + "; the case has rows 1 to "
                            + whole.branches().size() + ".")
                    .in(field.name());
        }
        return branches.intersection(
                Topology.withOpen(buses.stream().mapToInt(this::coupler).toArray()));
    }

    private List<Integer> withCouplers(List<Integer> rows, @Nullable List<GivenSplit> given) {
        return Stream.concat(
                        rows.stream(),
                        Stream.ofNullable(given).flatMap(List::stream).map(split -> coupler(stated.busOf(split)) + 1))
                .distinct()
                .sorted()
                .toList();
    }

    /** Those in which real switchgear makes some of the splits. */
    private Stream<Switchgear.Level> levels(Collection<Split> some) {
        return some.stream()
                .filter(split -> split.transfers() != null)
                .map(split -> whole.switchgear()
                        .levels()
                        .get(SwitchgearSplit.of(split).devices().level()));
    }

    private IntStream branchesAt(int bus) {
        return IntStream.range(0, whole.branches().size())
                .filter(index -> (whole.branch(index).from() == bus)
                        != (whole.branch(index).to() == bus));
    }

    private int coupler(int bus) {
        return Split.couplers(List.copyOf(splits.values()), whole.branches().size())[
                List.copyOf(splits.keySet()).indexOf(bus)];
    }
}
