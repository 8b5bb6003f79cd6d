package gridstep.ui.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Values as people type them, to JSON and back. What is no number stays text, for the engine to refuse by name. */
final class Notation {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern BETWEEN_ITEMS = Pattern.compile("[\\s,;\\[\\]]+");

    private Notation() {}

    static JsonNode number(String text) {
        String word = text.strip();
        return NUMBER.matcher(word).matches() ? NODES.numberNode(new BigDecimal(word)) : NODES.textNode(word);
    }

    /** "3, 7 12". */
    static ArrayNode list(String text) {
        return NODES.arrayNode()
                .addAll(BETWEEN_ITEMS
                        .splitAsStream(text)
                        .filter(word -> !word.isEmpty())
                        .map(Notation::number)
                        .toList());
    }

    /** The whole numbers of a list, leaving out whatever else is in it. */
    static SortedSet<Integer> rows(String text) {
        return list(text)
                .valueStream()
                .filter(item -> item.canConvertToExactIntegral() && item.canConvertToInt())
                .map(JsonNode::asInt)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Lines of "name: value". A name may hold colons, and one that comes again has its values joined. */
    static Map<String, String> lines(String text) {
        Map<String, String> named = new LinkedHashMap<>();
        text.lines().filter(line -> !line.isBlank()).forEach(line -> {
            int colon = line.lastIndexOf(':');
            named.merge(
                    line.substring(0, Math.max(colon, 0)).strip(),
                    line.substring(colon + 1).strip(),
                    (one, other) -> one + " " + other);
        });
        return named;
    }

    static JsonNode object(String text, Function<String, JsonNode> value) {
        Map<String, String> lines = lines(text);
        if (lines.containsKey("")) {
            return NODES.textNode(text.strip());
        }
        ObjectNode object = NODES.objectNode();
        lines.forEach((name, written) -> object.set(name, value.apply(written)));
        return object;
    }

    static String written(Collection<Integer> rows) {
        return rows.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    static String written(JsonNode value) {
        if (value.isObject()) {
            return value.propertyStream()
                    .map(member -> member.getKey().replaceAll("\\R", " ") + ": " + written(member.getValue()))
                    .collect(Collectors.joining("\n"));
        }
        if (value.isArray()) {
            return value.valueStream().map(Notation::written).collect(Collectors.joining(", "));
        }
        return value.isNumber() ? value.decimalValue().stripTrailingZeros().toPlainString() : value.asText();
    }
}
