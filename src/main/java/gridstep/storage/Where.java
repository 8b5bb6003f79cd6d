package gridstep.storage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The conditions of a query, with their values as parameters, so that a user's text is never part of its syntax. */
public final class Where {
    private final List<String> conditions = new ArrayList<>(List.of("1 = 1"));
    private final Map<String, Object> parameters = new HashMap<>();

    /** Adds a condition in which each {@code ?} stands for the next value. */
    public Where and(String condition, Object... values) {
        String named = condition;
        for (Object value : values) {
            String name = "p" + parameters.size();
            parameters.put(name, value instanceof String text ? Texts.storable(text) : value);
            named = named.replaceFirst("\\?", ":" + name);
        }
        conditions.add("(" + named + ")");
        return this;
    }

    /** As {@link #and}, for a filter that may be absent. */
    public Where andIfGiven(String condition, @Nullable Object value) {
        return value == null ? this : and(condition, value);
    }

    /** Each word of the search must occur in the expression, in any letter case. */
    public Where andContains(String expression, String search) {
        Pattern.compile("\\s+")
                .splitAsStream(
                        Texts.optional("search", search, Texts.NAME_LENGTH).toLowerCase(Locale.ROOT))
                .filter(word -> !word.isEmpty())
                .forEach(word -> and("locate(?, lower(" + expression + ")) > 0", word));
        return this;
    }

    public String clause() {
        return " where " + String.join(" and ", conditions);
    }

    public Map<String, Object> parameters() {
        return parameters;
    }
}
