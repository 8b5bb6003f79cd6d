package gridstep.report;

import gridstep.grid.Grid;
import gridstep.task.Field;
import gridstep.task.mapping.Replay.Event;
import gridstep.task.mapping.Replay.Moment;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Move;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the operator does, and the state that it leaves. Pages and downloads number steps alike.
 *
 * @param number 0 for the start
 * @param close branch rows; so is {@code open}
 * @param batch what was found of the batch, if this step switches one of a plan
 * @param move if this step moves generators
 * @param violations during the step and after it, the worst first
 */
public record Step(
        int number,
        String title,
        Moment moment,
        List<Integer> close,
        List<Integer> open,
        @Nullable BatchReport batch,
        @Nullable Move move,
        List<StepViolation> violations) {

    private static final double ROUND_OFF = 1e-4;

    /** Whether two dispatches, or two lists of setpoints, are the same to an operator. */
    static boolean alike(List<Double> one, List<Double> other) {
        return one.size() == other.size()
                && IntStream.range(0, one.size())
                        .allMatch(index -> Math.abs(one.get(index) - other.get(index)) < ROUND_OFF);
    }

    /** By generator row; empty where it is the case's own. */
    public List<Double> dispatchMw() {
        return moment.flow().find(Field.DISPATCH_MW).orElse(List.of());
    }

    /** The MW of the generator rows, and then of the DC links. */
    List<Double> settingsMw() {
        return settingsMw(dispatchMw(), moment.flow().find(Field.DC_LINES_MW).orElse(null));
    }

    static List<Double> settingsMw(List<Double> dispatchMw, @Nullable List<Double> dcLinesMw) {
        return dcLinesMw == null
                ? dispatchMw
                : Stream.concat(dispatchMw.stream(), dcLinesMw.stream()).toList();
    }

    /** In the order of {@link Grid#generators()}; empty in DC. */
    List<Double> setpoints() {
        List<Double> ends = moment.flow().find(Field.DC_LINE_VOLTAGES).orElse(List.of());
        Stream<Double> fromEndsFirst = IntStream.range(0, ends.size())
                .boxed()
                .sorted(Comparator.comparing(index -> index % 2))
                .map(ends::get);
        return Stream.concat(moment.flow().find(Field.VOLTAGE_SETPOINTS).orElse(List.of()).stream(), fromEndsFirst)
                .toList();
    }

    Step withViolations(List<StepViolation> others) {
        return new Step(number, title, moment, close, open, batch, move, others);
    }

    public boolean switches() {
        return moment.event() == Event.BATCH_SWITCHED;
    }

    /** Who switches; empty without agents. */
    public String agent() {
        return batch == null || batch.agent() == null ? "" : batch.agent();
    }
}
