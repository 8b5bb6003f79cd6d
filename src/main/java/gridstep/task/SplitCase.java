package gridstep.task;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.Label;
import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.grid.switching.BusbarSplit;
import gridstep.grid.switching.SwitchgearSplit;
import gridstep.task.result.FlowReport;
import gridstep.task.result.SplitReport;
import gridstep.task.result.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The case as a result's rows have it, for pages and downloads: with a bus and a coupler for each of its splits. Here a second
 * busbar has a number of its own, above the case's.
 */
public final class SplitCase {
    private static final List<Field<?>> OF_SPLITS =
            List.of(Field.SPLITTABLE, Field.INITIAL_SPLITS, Field.TARGET_SPLITS);

    private final SplitReport report;
    private final CaseData data;
    private final Grid grid;
    private final Grid beforeTransfers;
    private final List<BusbarSplit> transfers = new ArrayList<>();
    private final List<Integer> startsOpen;

    public SplitCase(Request request, CaseData whole, Result result) {
        report = result.splits().orElse(new SplitReport(List.of()));
        startsOpen = result.target()
                .map(Target::initialOpen)
                .or(() -> result.flow().map(FlowReport::open))
                .orElse(List.of());
        Grid unsplit = whole.gridFor(request);
        Topology start = Topology.withOpen(
                report.caseRows(startsOpen).stream().mapToInt(row -> row - 1).toArray());
        Grid atStart = unsplit;
        for (SplitReport.Coupler coupler : report.couplers()) {
            atStart = withRows(atStart, coupler, start);
        }
        for (SplitReport.InSwitchgear own : report.switchgearSplits()) {
            BusbarSplit devices =
                    SwitchgearSplit.of(own.split().in(unsplit, start)).devices();
            if (start.isOpen(devices.coupler())) {
                atStart = transferred(atStart, devices);
            } else {
                transfers.add(devices);
            }
        }
        beforeTransfers = atStart;
        grid = transfers.stream().reduce(atStart, this::transferred, (first, second) -> second);
        data = isPlain() ? whole : new CaseData(grid, null, whole.notices());
    }

    /** At the request's step. The couplers of {@code initialSplits} are open. */
    public Grid grid() {
        return grid;
    }

    /** The same, before the plan has moved any feeder in real switchgear. */
    public Grid beforeTransfers() {
        return beforeTransfers;
    }

    /** What the plan has to do in real switchgear before its first batch. It changes no line's flow. */
    public List<BusbarSplit> transfers() {
        return List.copyOf(transfers);
    }

    /** A request without the fields of splits, for one whose rows include the couplers. */
    public static Request inRows(Request request) {
        return request.withoutAll(OF_SPLITS);
    }

    /** Runs a {@code flow} request of either form, and gives lists for every row of {@link #grid}. */
    public Result solve(Request flow) {
        if (isPlain()) {
            return Engine.run(flow, data);
        }
        Request rows = flow.has(Field.INITIAL_SPLITS) ? flow.with(Field.INITIAL_OPEN, startsOpen) : flow;
        return Engine.run(inRows(rows).without(Field.SERIES).without(Field.STEP), data);
    }

    /** A request whose rows include the couplers, as one for the case itself. */
    public Request forCase(Request rows) {
        Request request = withSplits(
                withSplits(rows, Field.INITIAL_OPEN, Field.INITIAL_SPLITS), Field.TARGET_OPEN, Field.TARGET_SPLITS);
        return rows.find(Field.BATCHES)
                .filter(any -> !isPlain())
                .map(batches -> request.with(
                        Field.BATCHES, batches.stream().map(this::forCase).toList()))
                .orElse(request);
    }

    private boolean isPlain() {
        return report.couplers().isEmpty() && report.switchgearSplits().isEmpty();
    }

    /** The feeders change busbar beside the closed coupler. */
    private Grid transferred(Grid before, BusbarSplit devices) {
        return devices.transferred(
                before,
                Topology.withOpen(startsOpen.stream()
                        .mapToInt(row -> row - 1)
                        .filter(branch -> branch != devices.coupler())
                        .toArray()));
    }

    private GivenBatch forCase(GivenBatch batch) {
        return batch.operating(
                report.caseRows(batch.close()),
                report.caseRows(batch.open()),
                report.splitsAmong(batch.open()),
                report.splitsAmong(batch.close()));
    }

    private Request withSplits(Request request, Field<List<Integer>> open, Field<List<GivenSplit>> splits) {
        List<Integer> rows = request.find(open).orElse(List.of());
        return report.splitsAmong(rows).isEmpty()
                ? request
                : request.with(open, report.caseRows(rows)).with(splits, report.splitsAmong(rows));
    }

    /** The moved branches keep their names, and the coupler's says what has to be on the second busbar. */
    private Grid withRows(Grid before, SplitReport.Coupler coupler, Topology start) {
        Split split = coupler.split().in(before, start);
        Grid after = split.applyTo(before);
        List<Bus> buses = new ArrayList<>(after.buses());
        int number = 1 + buses.stream().mapToInt(Bus::number).max().orElseThrow();
        buses.set(
                before.buses().size(),
                buses.get(before.buses().size())
                        .renamed(number, new Label("", "second busbar of bus " + coupler.bus())));
        List<Branch> branches = new ArrayList<>(after.branches());
        for (int index : split.branches()) {
            Branch own = before.branch(index);
            String ends =
                    before.bus(own.from()).number() + "-" + before.bus(own.to()).number();
            branches.set(index, own.label().text().isEmpty() ? named(branches.get(index), ends) : branches.get(index));
        }
        Branch ideal = branches.get(coupler.row() - 1);
        branches.set(
                coupler.row() - 1,
                named(ideal, ideal.label().name() + ", with " + moved(coupler) + " on the second busbar")
                        .withClosed(!startsOpen.contains(coupler.row())));
        return after.withBuses(buses).withBranches(branches);
    }

    private static String moved(SplitReport.Coupler coupler) {
        return Words.list(Stream.of(
                        coupler.branches().stream().map(row -> "branch " + row),
                        coupler.generators().stream().map(row -> "generator " + row),
                        Stream.of("the load").filter(any -> coupler.load()))
                .flatMap(items -> items)
                .toList());
    }

    private static Branch named(Branch own, String name) {
        return new Branch(
                own.from(),
                own.to(),
                own.resistance(),
                own.reactance(),
                own.charging(),
                own.rateA(),
                own.rateB(),
                own.rateC(),
                own.tap(),
                own.shiftDeg(),
                own.closed(),
                own.minAngleDeg(),
                own.maxAngleDeg(),
                own.shunts(),
                own.ratingBasis(),
                new Label("", name));
    }
}
