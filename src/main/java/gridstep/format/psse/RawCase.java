package gridstep.format.psse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import gridstep.format.iidm.Omissions;
import gridstep.grid.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A PSS/E case as named tables, whichever version and syntax it came in. */
final class RawCase {
    static final int OLDEST_VERSION = 30;
    static final int NEWEST_VERSION = 35;

    /** Fields that PowSyBl would act on in its own way. {@link RawCompletion} takes care of them. */
    private static final Pattern WITHHELD = Pattern.compile("rate\\d|wdg.*|cod\\d|tab\\d");

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");

    private final Map<RawTable, List<RawRow>> tables = new EnumMap<>(RawTable.class);
    private final Map<RawTable, Map<String, Optional<String>>> fields = new EnumMap<>(RawTable.class);
    private final Omissions omissions = new Omissions();

    List<RawRow> rows(RawTable table) {
        return tables.computeIfAbsent(table, none -> new ArrayList<>());
    }

    RawRow header() {
        return rows(RawTable.CASEID).get(0);
    }

    Omissions omissions() {
        return omissions;
    }

    /** @param given the values by field; one that is missing or blank takes its default */
    RawRow add(RawTable table, String place, Map<String, String> given) {
        Map<String, Object> values = new HashMap<>();
        RawRow row = new RawRow(place, values);
        fields.computeIfAbsent(table, RawTable::fields).forEach((field, fallback) -> {
            String own = given.getOrDefault(field, "").strip();
            String text = own.isEmpty()
                    ? fallback.orElseThrow(() -> row.refusal("it has no value for " + shown(field)))
                    : own;
            // PowSyBl's parser knows no escapes.
            values.put(
                    field, table.isText(field) ? text.replace('"', '\'').replace('\\', '/') : number(row, field, text));
        });
        rows(table).add(row);
        return row;
    }

    /** The case as RAWX of version 35. */
    byte[] rawx() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
            json.writeStartObject();
            json.writeObjectFieldStart("network");
            json.writeFieldName("caseid");
            json.writeRawValue("{\"fields\": [\"ic\", \"sbase\", \"rev\", \"basfrq\"], \"data\": [0, "
                    + header().number("sbase") + ", 35, 50]}");
            for (RawTable table : fields.keySet()) {
                if (table != RawTable.CASEID
                        && table != RawTable.AREA
                        && !table.fields().isEmpty()) {
                    write(table, json);
                }
            }
        }
        return bytes.toByteArray();
    }

    static void requireReadable(String format, int version) {
        if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
            throw new InputException(
                    "it is PSS/E " + format + " of version " + version + ", and Gridstep reads versions "
                            + OLDEST_VERSION + " to " + NEWEST_VERSION + ". Save it as one of those.");
        }
    }

    private void write(RawTable table, JsonGenerator json) throws IOException {
        String[] names = table.fields().keySet().stream()
                .filter(WITHHELD.asMatchPredicate().negate())
                .toArray(String[]::new);
        json.writeObjectFieldStart(table.jsonName());
        json.writeFieldName("fields");
        json.writeArray(names, 0, names.length);
        json.writeArrayFieldStart("data");
        for (RawRow row : rows(table)) {
            json.writeStartArray();
            for (String name : names) {
                if (table.isText(name)) {
                    json.writeString(row.text(name));
                } else if (row.number(name) == row.whole(name)) {
                    json.writeNumber(row.whole(name));
                } else {
                    json.writeNumber(row.number(name));
                }
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** Fortran may write an exponent with a D. */
    private static Double number(RawRow row, String field, String text) {
        double value = NUMBER.matcher(text).matches()
                ? Double.parseDouble(text.replace('D', 'E').replace('d', 'E'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw row.refusal(shown(field) + " is \"" + text.substring(0, Math.min(text.length(), 40))
                    + "\", which is not a number");
        }
        return value;
    }

    private static String shown(String field) {
        return field.toUpperCase(Locale.ROOT);
    }
}
