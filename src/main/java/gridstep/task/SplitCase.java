package gridstep.task;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.Label;
import gridstep.grid.Split;
import gridstep.grid.Words;
import gridstep.task.result.SplitReport;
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
    private final List<Integer> startsOpen;

    public SplitCase(Request request, CaseData whole, Result result) {
        report = result.splits().orElse(new SplitReport(List.of()));
        startsOpen = report.couplers().stream()
                .filter(coupler -> request.get(Field.INITIAL_SPLITS).contains(coupler.split()))
                .map(SplitReport.Coupler::row)
                .toList();
        Grid atStep = whole.gridFor(request);
        for (SplitReport.Coupler coupler : report.couplers()) {
            atStep = withRows(atStep, coupler);
        }
        grid = atStep;
        data = report.couplers().isEmpty() ? whole : new CaseData(grid, null, whole.notices());
    }

    /** At the request's step. The couplers of {@code initialSplits} are open. */
    public Grid grid() {
        return grid;
    }

    /** A request without the fields of splits, for one whose rows include the couplers. */
    public static Request inRows(Request request) {
        return request.withoutAll(OF_SPLITS);
    }

    /** Runs a {@code flow} request of either form, and gives lists for every row of {@link #grid}. */
    public Result solve(Request flow) {
        if (report.couplers().isEmpty()) {
            return Engine.run(flow, data);
        }
        Request rows = flow.has(Field.INITIAL_SPLITS) && flow.has(Field.INITIAL_OPEN)
                ? flow.with(
                        Field.INITIAL_OPEN,
                        Stream.concat(flow.get(Field.INITIAL_OPEN).stream(), startsOpen.stream())
                                .toList())
                : flow;
        return Engine.run(inRows(rows).without(Field.SERIES).without(Field.STEP), data);
    }

    /** A request whose rows include the couplers, as one for the case itself. */
    public Request forCase(Request rows) {
        Request request = withSplits(
                withSplits(rows, Field.INITIAL_OPEN, Field.INITIAL_SPLITS), Field.TARGET_OPEN, Field.TARGET_SPLITS);
        return rows.find(Field.BATCHES)
                .filter(any -> !report.couplers().isEmpty())
                .map(batches -> request.with(
                        Field.BATCHES, batches.stream().map(this::forCase).toList()))
                .orElse(request);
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
        return report.among(rows).isEmpty()
                ? request
                : request.with(open, report.caseRows(rows)).with(splits, report.splitsAmong(rows));
    }

    /** The moved branches keep their names, and the coupler's says what has to be on the second busbar. */
    private Grid withRows(Grid before, SplitReport.Coupler coupler) {
        Split split = coupler.split().in(before);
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
                named(ideal, ideal.label().name() + ", with " + transfers(coupler) + " on the second busbar")
                        .withClosed(!startsOpen.contains(coupler.row())));
        return after.withBuses(buses).withBranches(branches);
    }

    private static String transfers(SplitReport.Coupler coupler) {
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
