package gridstep.report;

import gridstep.grid.Words;
import gridstep.task.Field;
import java.util.Locale;
import java.util.Map;

/** What pages and sheets call the fields of a request. */
public final class FieldLabels {
    private static final Map<Field<?>, String> LABELS = Map.ofEntries(
            Map.entry(Field.MAX_CHANGES, "Most changes"),
            Map.entry(Field.MIN_IN_SERVICE, "Fewest branches in service"),
            Map.entry(Field.OBJECTIVE, "Objective"),
            Map.entry(Field.MUST_OPEN, "Branches that end open"),
            Map.entry(Field.MUST_CLOSE, "Branches that end closed"),
            Map.entry(Field.ISOLATE_BUSES, "Buses that end dead"),
            Map.entry(Field.RESTORE, "Restore dead buses"),
            Map.entry(Field.SECURE_TARGET, "N-1 secure target"),
            Map.entry(Field.INITIAL_LIMITS, "Limits on the start"),
            Map.entry(Field.EXTRA_ACTIONS, "Extra actions"),
            Map.entry(Field.MAX_BATCH_SIZE, "Largest batch"),
            Map.entry(Field.MAX_BATCHES, "Most batches"),
            Map.entry(Field.MAX_CLOSING_ANGLE_DEG, "Widest closing angle, degrees"),
            Map.entry(Field.SECURE_PATH, "N-1 secure between batches"),
            Map.entry(Field.PEAK_FIRST, "Lowest peak first"),
            Map.entry(Field.TOLERATE_STANDING, "Tolerate standing overloads"),
            Map.entry(Field.MODEL, "Power flow model"),
            Map.entry(Field.PARTIAL_CHECK, "Partial executions"),
            Map.entry(Field.ENSURE_SAFE, "Go on until the plan is clean"),
            Map.entry(Field.REACTIVE_LIMITS, "Hold generators to their reactive limits"),
            Map.entry(Field.OUTAGES, "Outages to check"),
            Map.entry(Field.VERIFY_AC, "Verify under AC"),
            Map.entry(Field.REVIEW, "Review N-1 and the way back"),
            Map.entry(Field.RATING_SCALE, "Rating scale"),
            Map.entry(Field.VOLTAGE_RANGE, "Voltage range"),
            Map.entry(Field.RATING_MARGIN, "Margin on ratings"),
            Map.entry(Field.VOLTAGE_MARGIN, "Margin on voltages, pu"),
            Map.entry(Field.EMERGENCY_FACTOR, "Emergency factor"),
            Map.entry(Field.EMERGENCY_VOLTAGE_BAND, "Emergency voltage band"),
            Map.entry(Field.REDISPATCH_IF_NEEDED, "Move generators between batches if needed"),
            Map.entry(Field.REDISPATCH, "Always move generators between batches"),
            Map.entry(Field.DISPATCH_MW, "Dispatch, MW"),
            Map.entry(Field.INITIAL_DISPATCH_MW, "Dispatch at the start, MW"),
            Map.entry(Field.DISPATCH_MVAR, "Reactive dispatch, MVAr"),
            Map.entry(Field.INITIAL_DISPATCH_MVAR, "Reactive dispatch at the start, MVAr"),
            Map.entry(Field.VOLTAGE_SETPOINTS, "Voltage setpoints"),
            Map.entry(Field.INITIAL_VOLTAGE_SETPOINTS, "Voltage setpoints at the start"),
            Map.entry(Field.DC_LINES_MW, "DC links, MW"),
            Map.entry(Field.INITIAL_DC_LINES_MW, "DC links at the start, MW"),
            Map.entry(Field.DC_LINE_VOLTAGES, "Voltages at DC links"),
            Map.entry(Field.INITIAL_DC_LINE_VOLTAGES, "Voltages at DC links at the start"),
            Map.entry(Field.TIME_LIMIT_SECONDS, "Time limit, seconds"),
            Map.entry(Field.METHOD, "Method"),
            Map.entry(Field.SOLVER, "Solver"),
            Map.entry(Field.INITIAL_OPEN, "Open at the start"),
            Map.entry(Field.TARGET_OPEN, "Open at the target"),
            Map.entry(Field.SPLITTABLE, "Buses that may be split"),
            Map.entry(Field.INITIAL_SPLITS, "Buses split at the start"),
            Map.entry(Field.TARGET_SPLITS, "Buses split at the target"));

    private FieldLabels() {}

    public static String of(Field<?> field) {
        return named(field.name());
    }

    /** By its name in JSON. What has no label of its own goes by the words of its name. */
    public static String named(String name) {
        return LABELS.entrySet().stream()
                .filter(label -> label.getKey().name().equals(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Words.capitalised(name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT)));
    }
}
