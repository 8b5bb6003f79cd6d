package gridstep.task.mapping;

import gridstep.formulation.NetworkModel;
import gridstep.grid.DcLine;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.Request;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A dispatch as requests and results list it: by generator row, and by DC link. A list that is absent leaves that part as
 * it is. Results have no MVAr and no voltages in DC.
 *
 * @param dcLineVoltages two for each link: at its from end, then at its to end
 */
public record DispatchLists(
        @Nullable List<Double> mw,
        @Nullable List<Double> mvar,
        @Nullable List<Double> setpoints,
        @Nullable List<Double> dcLinesMw,
        @Nullable List<Double> dcLineVoltages) {

    public static DispatchLists of(Grid grid, @Nullable Dispatch dispatch, NetworkModel model) {
        if (dispatch == null) {
            return new DispatchLists(null, null, null, null, null);
        }
        int rows = grid.generatorRows();
        List<DcLine> links = grid.dcLines();
        return new DispatchLists(
                StateReports.list(dispatch.mw()).subList(0, rows),
                model.hasVoltages() ? StateReports.list(dispatch.mvar()).subList(0, rows) : null,
                model.hasVoltages() ? StateReports.list(dispatch.setpoints()).subList(0, rows) : null,
                links.isEmpty()
                        ? null
                        : links.stream().map(line -> line.sentMw(dispatch)).toList(),
                links.isEmpty() || !model.hasVoltages()
                        ? null
                        : links.stream()
                                .flatMap(line -> Stream.of(line.fromEnd(), line.toEnd()))
                                .map(dispatch::setpoint)
                                .toList());
    }

    public static DispatchLists of(Request request) {
        return new DispatchLists(
                request.find(Field.DISPATCH_MW).orElse(null),
                request.find(Field.DISPATCH_MVAR).orElse(null),
                request.find(Field.VOLTAGE_SETPOINTS).orElse(null),
                request.find(Field.DC_LINES_MW).orElse(null),
                request.find(Field.DC_LINE_VOLTAGES).orElse(null));
    }

    public static DispatchLists of(Target target) {
        return new DispatchLists(
                target.dispatchMw(),
                target.dispatchMvar(),
                target.voltageSetpoints(),
                target.dcLinesMw(),
                target.dcLineVoltages());
    }

    public static DispatchLists of(GivenBatch batch) {
        return new DispatchLists(
                batch.dispatchMw(),
                batch.dispatchMvar(),
                batch.voltageSetpoints(),
                batch.dcLinesMw(),
                batch.dcLineVoltages());
    }

    public static DispatchLists of(BatchReport batch) {
        return new DispatchLists(
                batch.dispatchMw(),
                batch.dispatchMvar(),
                batch.voltageSetpoints(),
                batch.dcLinesMw(),
                batch.dcLineVoltages());
    }

    public static DispatchLists atStart(Request request) {
        return new DispatchLists(
                request.find(Field.INITIAL_DISPATCH_MW).orElse(null),
                request.find(Field.INITIAL_DISPATCH_MVAR).orElse(null),
                request.find(Field.INITIAL_VOLTAGE_SETPOINTS).orElse(null),
                request.find(Field.INITIAL_DC_LINES_MW).orElse(null),
                request.find(Field.INITIAL_DC_LINE_VOLTAGES).orElse(null));
    }

    public static DispatchLists atStart(TransitionReport plan) {
        return new DispatchLists(
                plan.initialDispatchMw(),
                plan.initialDispatchMvar(),
                plan.initialVoltageSetpoints(),
                plan.initialDcLinesMw(),
                plan.initialDcLineVoltages());
    }

    public boolean isEmpty() {
        return Stream.of(mw, mvar, setpoints, dcLinesMw, dcLineVoltages).allMatch(Objects::isNull);
    }

    public DispatchLists withMw(@Nullable List<Double> others) {
        return new DispatchLists(others, mvar, setpoints, dcLinesMw, dcLineVoltages);
    }

    /** The request with these lists in its fields. */
    public Request givenIn(Request request) {
        Request moved = request.with(Field.DISPATCH_MW, mw).with(Field.DC_LINES_MW, dcLinesMw);
        return setpoints == null
                ? moved
                : moved.with(Field.DISPATCH_MVAR, mvar)
                        .with(Field.VOLTAGE_SETPOINTS, setpoints)
                        .with(Field.DC_LINE_VOLTAGES, dcLineVoltages);
    }

    /** The request for a coordinated plan that starts from these lists. */
    public Request startIn(Request request) {
        return request.with(Field.REDISPATCH, true)
                .with(Field.INITIAL_DISPATCH_MW, mw)
                .with(Field.INITIAL_DISPATCH_MVAR, mvar)
                .with(Field.INITIAL_VOLTAGE_SETPOINTS, setpoints)
                .with(Field.INITIAL_DC_LINES_MW, dcLinesMw)
                .with(Field.INITIAL_DC_LINE_VOLTAGES, dcLineVoltages);
    }

    /**
     * A dispatch with these lists in it.
     *
     * @throws InputException naming a list that does not fit the case
     */
    public Dispatch applyTo(Grid grid, Dispatch base) {
        Dispatch moved = grid.redispatched(base, replaced(grid, Field.DISPATCH_MW, mw, base.mw()));
        double[] voltages = replaced(grid, Field.VOLTAGE_SETPOINTS, setpoints, base.setpoints());
        requireLinks(grid, Field.DC_LINES_MW.name(), dcLinesMw, 1);
        requireLinks(grid, Field.DC_LINE_VOLTAGES.name(), dcLineVoltages, 2);
        for (int link = 0; link < grid.dcLines().size(); link++) {
            DcLine line = grid.dcLines().get(link);
            moved = dcLinesMw == null ? moved : line.sending(moved, dcLinesMw.get(link));
            if (dcLineVoltages != null) {
                voltages[line.fromEnd()] = dcLineVoltages.get(2 * link);
                voltages[line.toEnd()] = dcLineVoltages.get(2 * link + 1);
            }
        }
        return new Dispatch(moved.mw(), replaced(grid, Field.DISPATCH_MVAR, mvar, moved.mvar()), voltages);
    }

    /** Refuses a list that lacks one value for each generator row. */
    public static void requireRows(Grid grid, String place, List<Double> values) {
        if (values.size() != grid.generatorRows()) {
            throw misfit(values, Words.count(grid.generatorRows(), "generator row.", "generator rows."))
                    .in(place);
        }
    }

    /** Refuses a list that lacks so many values for each DC link. */
    public static void requireLinks(Grid grid, String place, @Nullable List<Double> values, int each) {
        if (values != null && values.size() != each * grid.dcLines().size()) {
            throw misfit(
                            values,
                            Words.count(grid.dcLines().size(), "DC link", "DC links")
                                    + (each == 1 ? "." : ", with two ends each."))
                    .in(place);
        }
    }

    private static InputException misfit(List<Double> values, String has) {
        return new InputException(
                "it has " + Words.count(values.size(), "value", "values") + ", but the case has " + has);
    }

    private static double[] replaced(Grid grid, Field<?> field, @Nullable List<Double> rows, double[] all) {
        if (rows != null) {
            requireRows(grid, field.name(), rows);
            IntStream.range(0, rows.size()).forEach(row -> all[row] = rows.get(row));
        }
        return all;
    }
}
