package gridstep.format.psse;

import gridstep.grid.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** One record of a PSS/E case, with a value for each field of its table. */
final class RawRow {
    private final String place;
    private final Map<String, Object> values;

    /** @param values a String or a Double for each field */
    RawRow(String place, Map<String, Object> values) {
        this.place = place;
        this.values = values;
    }

    Object get(String field) {
        return Objects.requireNonNull(values.get(field), field);
    }

    String text(String field) {
        return (String) get(field);
    }

    double number(String field) {
        return (Double) get(field);
    }

    int whole(String field) {
        return (int) number(field);
    }

    boolean has(String field) {
        return values.containsKey(field);
    }

    void set(String field, double value) {
        values.put(field, value);
    }

    void set(String field, String value) {
        values.put(field, value);
    }

    /** The given fields as text, from which a row of another table can be made. */
    Map<String, String> copy(String... fields) {
        Map<String, String> copy = new HashMap<>();
        Arrays.stream(fields).forEach(field -> copy.put(field, get(field).toString()));
        return copy;
    }

    String place() {
        return place;
    }

    InputException refusal(String cause) {
        return new InputException(place + ": " + cause + ".");
    }
}
