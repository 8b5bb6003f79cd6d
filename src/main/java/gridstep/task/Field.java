package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.task.request.Model;
import gridstep.task.request.ObjectiveChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A field of a {@link Request}. This one table gives the JSON format, the command line's options and the forms' help.
 *
 * @param <T> the type of its value
 */
public final class Field<T> {
    private static final List<Field<?>> ALL = new ArrayList<>();

    public static final Field<Task> TASK =
            of("task", Values.choice(Task.class), null, "flow, top, ott, embedded, check or contingency.");
    public static final Field<String> CASE = of("case", Values::text, null, "The case file, or its library id.");
    public static final Field<String> SERIES =
            of("series", Values::text, null, "A CSV file of scenarios, or its library id.");
    public static final Field<Integer> STEP = of("step", Values.whole(1), null, "The row of the series, from 1.");
    public static final Field<String> MODEL = of(
            "model",
            Values.word(Model.names().toArray(String[]::new)),
            null,
            "dc, lpac, distflow or ac. By default distflow for a feeder, else dc.");
    public static final Field<String> OBJECTIVE = of(
            "objective",
            Values.word(ObjectiveChoice.names().toArray(String[]::new)),
            null,
            "cost, losses, overload or movedMw. By default losses for a feeder, else cost.");
    public static final Field<List<Integer>> INITIAL_OPEN =
            of("initialOpen", Values::rows, null, "Every branch that is open at the start. By default the case's.");
    public static final Field<List<Integer>> TARGET_OPEN = of(
            "targetOpen",
            Values::rows,
            null,
            "Every branch that is open at the target. By default the best topology is found first.");
    public static final Field<List<Integer>> MUST_OPEN = of(
            "mustOpen", Values::rows, List.of(), "Branches that end open. One that is open at the start never closes.");
    public static final Field<List<Integer>> MUST_CLOSE =
            of("mustClose", Values::rows, List.of(), "Branches that end closed.");
    public static final Field<List<Integer>> ISOLATE_BUSES =
            of("isolateBuses", Values::buses, List.of(), "Buses that end dead, with all their branches open.");
    public static final Field<Boolean> RESTORE = of(
            "restore",
            Values::flag,
            false,
            "The start may have dead buses. A chosen target supplies all that the limits allow.");
    public static final Field<List<Double>> DISPATCH_MW =
            of("dispatchMw", Values::numbers, null, "MW for each generator row. By default the case's.");
    public static final Field<List<Double>> DISPATCH_MVAR = of(
            "dispatchMvar",
            Values::numbers,
            null,
            "MVAr for each generator row; it counts on load buses only. By default the case's.");
    public static final Field<List<Double>> VOLTAGE_SETPOINTS = of(
            "voltageSetpoints",
            Values::numbers,
            null,
            "Per-unit voltage for each generator row. By default the case's.");
    public static final Field<List<Double>> DC_LINES_MW =
            of("dcLinesMw", Values::numbers, null, "MW sent into each DC link at its from end. By default the case's.");
    public static final Field<List<Double>> DC_LINE_VOLTAGES = of(
            "dcLineVoltages",
            Values::numbers,
            null,
            "Per-unit voltage at the from end and the to end of each DC link in turn. By default the case's.");
    public static final Field<List<Integer>> SWITCHABLE =
            of("switchable", Values::rows, null, "The branches that may operate. By default all.");
    public static final Field<SplittableChoice> SPLITTABLE = of(
            "splittable",
            SplittableChoice::read,
            null,
            "The buses that a chosen target may split or merge, or all. Each has a double busbar.");
    public static final Field<List<GivenSplit>> INITIAL_SPLITS = of(
            "initialSplits",
            GivenSplit::readAll,
            List.of(),
            "The buses that are split at the start, each with the branches, generators and load of its second busbar.");
    public static final Field<List<GivenSplit>> TARGET_SPLITS = of(
            "targetSplits",
            GivenSplit::readAll,
            null,
            "The buses that are split at a given target, as in initialSplits.");
    public static final Field<AgentChoice> AGENTS = of(
            "agents",
            AgentChoice::read,
            null,
            "Who operates what: areas, or names with their branches. Each batch then has one agent.");
    public static final Field<Integer> MAX_CHANGES = of(
            "maxChanges",
            Values.whole(0),
            null,
            "The most branches that the target may change. By default 4, and no limit for distflow.");
    public static final Field<Integer> MIN_IN_SERVICE =
            of("minInService", Values.whole(0), 0, "The fewest branches that the target keeps closed.");
    public static final Field<Boolean> SECURE_TARGET =
            of("secureTarget", Values::flag, false, "The target holds its emergency limits after any single outage.");
    public static final Field<Boolean> SECURE_PATH = of(
            "securePath",
            Values::flag,
            false,
            "Between batches, no outage breaks an emergency limit that it holds at both ends.");
    public static final Field<List<Integer>> OUTAGES =
            of("outages", Values::rows, null, "The branches whose loss N-1 covers. By default all.");
    public static final Field<Integer> EXTRA_ACTIONS = of(
            "extraActions",
            Values.whole(0),
            null,
            "Actions allowed beyond the necessary ones; away and back is two. By default 2, and 0 for embedded.");
    public static final Field<Integer> MAX_BATCH_SIZE =
            of("maxBatchSize", Values.whole(1), 10, "The most actions in a batch.");
    public static final Field<Integer> MAX_BATCHES =
            of("maxBatches", Values.whole(1), null, "The most batches in the plan. By default no limit.");
    public static final Field<Double> MAX_CLOSING_ANGLE_DEG = of(
            "maxClosingAngleDeg",
            Values.above(0),
            null,
            "No breaker closes across a wider angle. By default no limit.");
    public static final Field<String> PARTIAL_CHECK = of(
            "partialCheck",
            Values.word("all", "intersection"),
            "all",
            "all checks every order of a batch's breakers; intersection is the paper's shortcut.");
    public static final Field<String> INITIAL_LIMITS = of(
            "initialLimits",
            Values.word("emergency", "none", "normal"),
            "emergency",
            "For embedded, what the start must meet under the new dispatch: emergency, none or normal.");
    public static final Field<Double> EMERGENCY_FACTOR = of(
            "emergencyFactor",
            Values.atLeast(1),
            1.2,
            "Emergency rating over normal rating, where the case has no higher rateC.");
    public static final Field<Double> EMERGENCY_VOLTAGE_BAND = of(
            "emergencyVoltageBand",
            Values.atLeast(0),
            0.05,
            "How far emergency voltage limits lie outside the normal ones, per unit.");
    public static final Field<Double> RATING_SCALE =
            of("ratingScale", Values.above(0), 1.0, "A factor on every rating.");
    public static final Field<List<Double>> VOLTAGE_RANGE = of(
            "voltageRange",
            Values::range,
            null,
            "Lowest and highest voltage for every bus, per unit. By default the case's.");
    public static final Field<Double> RATING_MARGIN = of(
            "ratingMargin",
            Values.between(0, 0.5),
            0.0,
            "The share of each normal rating that a chosen target or dispatch leaves unused, such as 0.05.");
    public static final Field<Double> VOLTAGE_MARGIN = of(
            "voltageMargin",
            Values.between(0, 0.5),
            0.0,
            "How far a chosen target or dispatch stays inside the normal voltage limits, per unit.");
    public static final Field<WeightChoice> WEIGHTS = of(
            "weights",
            WeightChoice::read,
            WeightChoice.DEFAULT,
            "Weights of the ranking: boundedness, volatility, activePower, reactivePower, angle, voltage, durations, switchingCost.");
    public static final Field<Boolean> REACTIVE_LIMITS = of(
            "reactiveLimits",
            Values::flag,
            false,
            "Under ac and distflow, hold generators to their reactive limits in a flow and in the ranking. The verdict always does.");
    public static final Field<Boolean> PEAK_FIRST =
            of("peakFirst", Values::flag, false, "Rank plans by their highest loading first.");
    public static final Field<Boolean> TOLERATE_STANDING = of(
            "tolerateStanding",
            Values::flag,
            false,
            "Count only what the switching adds to the overloads of the start and the target.");
    public static final Field<Boolean> REDISPATCH = of(
            "redispatch",
            Values::flag,
            false,
            "Move the generators between batches, instead of all at once before the first.");
    public static final Field<Boolean> REDISPATCH_IF_NEEDED = of(
            "redispatchIfNeeded",
            Values::flag,
            false,
            "Use redispatch if Gridstep chooses the target, and a fixed dispatch would break a limit.");
    public static final Field<List<Double>> INITIAL_DISPATCH_MW = of(
            "initialDispatchMw",
            Values::numbers,
            null,
            "For redispatch, MW for each generator row at the start. By default the cheapest that fits.");
    public static final Field<List<Double>> INITIAL_DISPATCH_MVAR = of(
            "initialDispatchMvar",
            Values::numbers,
            null,
            "With initialDispatchMw, MVAr for each generator row at the start. By default as dispatchMvar.");
    public static final Field<List<Double>> INITIAL_VOLTAGE_SETPOINTS = of(
            "initialVoltageSetpoints",
            Values::numbers,
            null,
            "With initialDispatchMw, per-unit voltage for each generator row at the start. By default as voltageSetpoints.");
    public static final Field<List<Double>> INITIAL_DC_LINES_MW = of(
            "initialDcLinesMw",
            Values::numbers,
            null,
            "With initialDispatchMw, MW sent into each DC link at the start. By default as dcLinesMw.");
    public static final Field<List<Double>> INITIAL_DC_LINE_VOLTAGES = of(
            "initialDcLineVoltages",
            Values::numbers,
            null,
            "With initialDispatchMw, per-unit voltage at the ends of each DC link at the start. By default as dcLineVoltages.");
    public static final Field<Boolean> ENSURE_SAFE = of(
            "ensureSafe",
            Values::flag,
            false,
            "Go on until the plan is clean: move generators, plan under AC, take another target, or recommend no switching.");
    public static final Field<Boolean> VERIFY_AC =
            of("verifyAc", Values::flag, false, "Replay a dc or lpac plan under full AC.");
    public static final Field<Boolean> REVIEW = of(
            "review", Values::flag, false, "Add N-1, the way back from each batch, and the plan with the lowest peak.");
    public static final Field<String> METHOD = of(
            "method",
            Values.word("auto", "algorithm1", "direct"),
            "auto",
            "auto is the fastest exact method; algorithm1 and direct are the paper's.");
    public static final Field<String> SOLVER = of(
            "solver",
            Values.word("auto", "highs", "scip", "gurobi"),
            "auto",
            "highs, scip or gurobi. auto takes Gurobi where a licence works, else HiGHS.");
    public static final Field<Double> TIME_LIMIT_SECONDS = of(
            "timeLimitSeconds", Values.above(0), 60.0, "For the whole request. At the limit, the best answer so far.");
    public static final Field<List<GivenBatch>> BATCHES =
            of("batches", GivenBatch::readAll, null, "For check, the plan to score.");

    /** The fields that give the dispatch at the start of a coordinated plan. */
    public static final List<Field<?>> AT_START = List.of(
            INITIAL_DISPATCH_MW,
            INITIAL_DISPATCH_MVAR,
            INITIAL_VOLTAGE_SETPOINTS,
            INITIAL_DC_LINES_MW,
            INITIAL_DC_LINE_VOLTAGES);

    private final String name;
    private final Function<JsonNode, T> reader;
    private final @Nullable T fallback;
    private final String help;

    private Field(String name, Function<JsonNode, T> reader, @Nullable T fallback, String help) {
        this.name = name;
        this.reader = reader;
        this.fallback = fallback;
        this.help = help;
    }

    private static <T> Field<T> of(String name, Function<JsonNode, T> reader, @Nullable T fallback, String help) {
        Field<T> field = new Field<>(name, reader, fallback, help);
        ALL.add(field);
        return field;
    }

    public static List<Field<?>> all() {
        return List.copyOf(ALL);
    }

    /** Its name in JSON. */
    public String name() {
        return name;
    }

    /** Its default, where that is the same for every case. */
    public Optional<T> fallback() {
        return Optional.ofNullable(fallback);
    }

    public String help() {
        return help;
    }

    T read(JsonNode value) {
        return reader.apply(value);
    }

    @Override
    public String toString() {
        return name;
    }
}
