package gridstep.format.psse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridstep.grid.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the JSON of a RAWX file into its tables. */
final class RawxParser {
    private RawxParser() {}

    static RawCase parse(String text) {
        JsonNode network = json(text).path("network");
        RawCase tables = new RawCase();
        for (RawTable table : RawTable.values()) {
            JsonNode own = network.path(table.jsonName());
            JsonNode data = own.path("data");
            // A table of one row may leave out the outer list.
            Iterable<JsonNode> rows = data.isEmpty() || data.path(0).isArray() ? data : List.of(data);
            for (JsonNode row : rows) {
                String place = "row " + (tables.rows(table).size() + 1) + " of \"" + table.jsonName() + "\"";
                tables.add(table, place, named(own.path("fields"), row));
            }
            if (tables.rows(RawTable.CASEID).isEmpty()) {
                throw new InputException("it looks like PSS/E RAWX, but its network has no \"caseid\".");
            }
            RawCase.requireReadable("RAWX", tables.header().whole("rev"));
        }
        return tables;
    }

    private static Map<String, String> named(JsonNode fields, JsonNode row) {
        Map<String, String> named = new HashMap<>();
        for (int index = 0; index < fields.size(); index++) {
            if (row.hasNonNull(index)) {
                named.put(
                        fields.path(index).asText().toLowerCase(Locale.ROOT),
                        row.path(index).asText());
            }
        }
        return named;
    }

    private static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            String place =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
            throw new InputException(
                    place + "it looks like PSS/E RAWX, but is not valid JSON, or is nested too deeply.", e);
        }
    }
}
