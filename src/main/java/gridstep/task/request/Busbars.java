package gridstep.task.request;

import gridstep.grid.Agents;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.GivenSplit;
import gridstep.task.Request;
import gridstep.task.SplittableChoice;
import gridstep.task.Task;
import gridstep.task.result.SplitReport;
import gridstep.topology.Couplers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    private final Map<Integer, Split> splits = new LinkedHashMap<>();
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
        boolean given = hasGivenTarget(request);
        atStart = add(Field.INITIAL_SPLITS.name(), request.get(Field.INITIAL_SPLITS));
        atTarget = add(
                Field.TARGET_SPLITS.name(),
                request.find(Field.TARGET_SPLITS).filter(any -> given).orElse(List.of()));
        operated.addAll(add(
                Field.BATCHES.name(),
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
    public Busbars with(List<Split> chosen) {
        return new Busbars(request, whole, chosen);
    }

    /** The buses that a search may split: those that the request allows, that are whole at the start, that have an agent, and that have no
     * switchgear of their own. */
    public int[] splittable(Agents agents) {
        return Arrays.stream(splittable)
                .filter(bus -> !splits.containsKey(bus)
                        && !whole.switchgear().holds(bus)
                        && branchesAt(bus).anyMatch(agents::covers))
                .toArray();
    }

    public SplitReport report() {
        return new SplitReport(splits.values().stream()
                .map(split -> new SplitReport.Coupler(
                        coupler(split.bus()) + 1,
                        whole.bus(split.bus()).number(),
                        rows(split.branches()),
                        rows(split.generators()),
                        split.load()))
                .toList());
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
        return Couplers.NONE.plus(whole.branches().size(), splits.size());
    }

    Topology atStart(Topology branches) {
        return opening(branches, atStart, Field.INITIAL_OPEN);
    }

    Topology atTarget(Topology branches) {
        return opening(branches, atTarget, Field.TARGET_OPEN);
    }

    /** Some branches, less the couplers among them, and with those that the request operates or lets a search operate. */
    IntStream switchable(int[] branches) {
        return IntStream.concat(
                Arrays.stream(branches)
                        .filter(branch -> branch < whole.branches().size()),
                splits.keySet().stream().filter(operated::contains).mapToInt(this::coupler));
    }

    /** A coupler belongs to the agent of its bus's first branch that has one. */
    Map<String, int[]> withCouplers(Map<String, int[]> owned) {
        Map<String, int[]> more = new LinkedHashMap<>(owned);
        for (int bus : splits.keySet()) {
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

    /** Returns their buses. */
    private Set<Integer> add(String field, List<GivenSplit> given) {
        Set<Integer> buses = new HashSet<>();
        try {
            given.stream()
                    .map(each -> each.in(whole))
                    .sorted(Comparator.comparingInt(Split::bus)
                            .thenComparing(split -> split.branches().isEmpty()))
                    .forEach(split -> {
                        add(split);
                        buses.add(split.bus());
                    });
        } catch (InputException refusal) {
            throw refusal.in(field);
        }
        return buses;
    }

    private void add(Split split) {
        String bus = whole.busName(split.bus());
        Split known = splits.get(split.bus());
        if (split.branches().isEmpty() && split.generators().isEmpty() && !split.load() && known != null) {
            return;
        }
        if (split.branches().isEmpty()) {
            throw new InputException("no branches are given for the second busbar of " + bus
                    + ". List them in initialSplits or targetSplits.");
        }
        if (whole.switchgear().holds(split.bus())) {
            throw new InputException(
                    bus + " has switchgear of its own in the case. Open its coupler, which is a branch, instead.");
        }
        if (known != null && !known.equals(split)) {
            throw new InputException(
                    bus + " is split in two different ways. Merge it in one job, and split it anew in the next.");
        }
        split.requireOwnFeeders(whole);
        splits.put(split.bus(), split);
    }

    private int[] resolve(SplittableChoice choice) {
        try {
            return choice.all()
                    ? IntStream.range(0, whole.buses().size()).toArray()
                    : choice.buses().stream()
                            .mapToInt(number -> index(new GivenSplit(number, List.of(), List.of(), false)))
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
        return branches.switched(buses.stream().mapToInt(this::coupler).toArray());
    }

    private List<Integer> withCouplers(List<Integer> rows, @Nullable List<GivenSplit> given) {
        return Stream.concat(
                        rows.stream(),
                        Stream.ofNullable(given).flatMap(List::stream).map(split -> coupler(index(split)) + 1))
                .distinct()
                .sorted()
                .toList();
    }

    private IntStream branchesAt(int bus) {
        return IntStream.range(0, whole.branches().size())
                .filter(index -> (whole.branch(index).from() == bus)
                        != (whole.branch(index).to() == bus));
    }

    private int index(GivenSplit split) {
        return split.in(whole).bus();
    }

    private int coupler(int bus) {
        return whole.branches().size() + List.copyOf(splits.keySet()).indexOf(bus);
    }

    private static List<Integer> rows(List<Integer> indices) {
        return indices.stream().map(index -> index + 1).toList();
    }
}
