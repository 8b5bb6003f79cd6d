package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.task.result.BatchReport;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the request's {@code batches}, in branch rows.
 *
 * @param agent checked against the branches' owner, if given
 * @param dispatchMw the batch's own dispatch, with {@code redispatch}; its MVAr, setpoints and DC links default to the target's
 * @param split the buses whose coupler it opens, and {@code merge} those whose coupler it closes
 */
public record GivenBatch(
        List<Integer> close,
        List<Integer> open,
        @Nullable String agent,
        @Nullable List<Double> dispatchMw,
        @Nullable List<Double> dispatchMvar,
        @Nullable List<Double> voltageSetpoints,
        @Nullable List<Double> dcLinesMw,
        @Nullable List<Double> dcLineVoltages,
        @Nullable List<GivenSplit> split,
        @Nullable List<GivenSplit> merge) {
    public GivenBatch {
        close = List.copyOf(close);
        open = List.copyOf(open);
    }

    public GivenBatch(
            List<Integer> close,
            List<Integer> open,
            @Nullable String agent,
            @Nullable List<Double> dispatchMw,
            @Nullable List<Double> dispatchMvar,
            @Nullable List<Double> voltageSetpoints,
            @Nullable List<Double> dcLinesMw,
            @Nullable List<Double> dcLineVoltages) {
        this(close, open, agent, dispatchMw, dispatchMvar, voltageSetpoints, dcLinesMw, dcLineVoltages, null, null);
    }

    public GivenBatch(
            List<Integer> close,
            List<Integer> open,
            @Nullable String agent,
            @Nullable List<Double> dispatchMw,
            @Nullable List<Double> dispatchMvar,
            @Nullable List<Double> voltageSetpoints) {
        this(close, open, agent, dispatchMw, dispatchMvar, voltageSetpoints, null, null);
    }

    public static GivenBatch of(List<Integer> close, List<Integer> open) {
        return new GivenBatch(close, open, null, null, null, null);
    }

    /** The same batch with other actions. */
    public GivenBatch operating(
            List<Integer> closing, List<Integer> opening, List<GivenSplit> splitting, List<GivenSplit> merging) {
        return new GivenBatch(
                closing,
                opening,
                agent,
                dispatchMw,
                dispatchMvar,
                voltageSetpoints,
                dcLinesMw,
                dcLineVoltages,
                splitting.isEmpty() ? null : splitting,
                merging.isEmpty() ? null : merging);
    }

    static List<GivenBatch> readAll(JsonNode value) {
        Values.require(value.isArray(), "a list of batches", value);
        List<GivenBatch> batches = new ArrayList<>();
        value.forEach(batch -> batches.add(Values.at("batch " + (batches.size() + 1), batch, GivenBatch::read)));
        return List.copyOf(batches);
    }

    /** A result's batch can be handed back whole: what was reported of it is ignored. */
    private static GivenBatch read(JsonNode value) {
        Values.require(value.isObject(), "an object with close and open", value);
        Values.requireKnownNames(
                value,
                Stream.concat(
                                Arrays.stream(BatchReport.class.getRecordComponents())
                                        .map(RecordComponent::getName),
                                Stream.of("split", "merge"))
                        .toList());
        return new GivenBatch(
                value.hasNonNull("close") ? Values.at("close", value.get("close"), Values::rows) : List.of(),
                value.hasNonNull("open") ? Values.at("open", value.get("open"), Values::rows) : List.of(),
                value.hasNonNull("agent") ? Values.at("agent", value.get("agent"), Values::text) : null,
                numbers(value, "dispatchMw"),
                numbers(value, "dispatchMvar"),
                numbers(value, "voltageSetpoints"),
                numbers(value, "dcLinesMw"),
                numbers(value, "dcLineVoltages"),
                splits(value, "split"),
                splits(value, "merge"));
    }

    private static @Nullable List<GivenSplit> splits(JsonNode batch, String name) {
        return batch.hasNonNull(name) ? Values.at(name, batch.get(name), GivenSplit::readInBatch) : null;
    }

    private static @Nullable List<Double> numbers(JsonNode batch, String name) {
        return batch.hasNonNull(name) ? Values.at(name, batch.get(name), Values::numbers) : null;
    }
}
