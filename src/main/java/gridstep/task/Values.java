package gridstep.task;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Reads the JSON values of request fields, and says what was expected of one that is wrong. */
final class Values {
    private static final int LONGEST_QUOTE = 60;

    private Values() {}

    static String text(JsonNode value) {
        require(value.isTextual() || value.isIntegralNumber(), "text", value);
        return value.asText();
    }

    static boolean flag(JsonNode value) {
        require(value.isBoolean(), "true or false", value);
        return value.asBoolean();
    }

    static Function<JsonNode, String> word(String... words) {
        return value -> {
            Optional<String> word = Arrays.stream(words)
                    .filter(value.asText()::equalsIgnoreCase)
                    .findFirst();
            require(word.isPresent(), "one of " + String.join(", ", words), value);
            return word.orElseThrow();
        };
    }

    static <E extends Enum<E>> Function<JsonNode, E> choice(Class<E> type) {
        String[] words = Arrays.stream(type.getEnumConstants()).map(E::toString).toArray(String[]::new);
        return word(words).andThen(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)));
    }

    static Function<JsonNode, Integer> whole(int least) {
        return value -> {
            boolean whole = value.canConvertToExactIntegral() && value.canConvertToInt();
            require(whole && value.asInt() >= least, "a whole number of at least " + least, value);
            return value.asInt();
        };
    }

    static Function<JsonNode, Double> atLeast(double least) {
        return value -> {
            require(number(value) >= least, "a number of at least " + Words.number(least), value);
            return value.asDouble();
        };
    }

    static Function<JsonNode, Double> between(double least, double most) {
        return value -> {
            require(
                    number(value) >= least && number(value) <= most,
                    "a number from " + Words.number(least) + " to " + Words.number(most),
                    value);
            return value.asDouble();
        };
    }

    static Function<JsonNode, Double> above(double bound) {
        return value -> {
            require(number(value) > bound, "a number above " + Words.number(bound), value);
            return value.asDouble();
        };
    }

    /** Branch rows, sorted and each once. */
    static List<Integer> rows(JsonNode value) {
        return list(value, "a list of branch rows, counted from 1", whole(1)).stream()
                .distinct()
                .sorted()
                .toList();
    }

    /** Bus numbers, sorted and each once. */
    static List<Integer> buses(JsonNode value) {
        return list(value, "a list of bus numbers", whole(0)).stream()
                .distinct()
                .sorted()
                .toList();
    }

    static List<Double> numbers(JsonNode value) {
        return list(value, "a list of numbers", Values::number);
    }

    static List<Double> range(JsonNode value) {
        List<Double> ends = numbers(value);
        require(ends.size() == 2 && ends.get(0) >= 0 && ends.get(0) <= ends.get(1), "[lowest, highest]", value);
        return ends;
    }

    static <T> List<T> list(JsonNode value, String expected, Function<JsonNode, T> reader) {
        require(value.isArray(), expected, value);
        List<T> items = new ArrayList<>();
        value.forEach(item -> items.add(reader.apply(item)));
        return List.copyOf(items);
    }

    /** Reads a value, naming its place if it is refused. */
    static <T> T at(String place, JsonNode value, Function<JsonNode, T> reader) {
        try {
            return reader.apply(value);
        } catch (InputException refusal) {
            throw refusal.in(place);
        }
    }

    /** Refuses a member of the object that has none of the known names, and offers the nearest. */
    static void requireKnownNames(JsonNode object, List<String> known) {
        object.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                String shown = shortened(name);
                String typed = shown.toLowerCase(Locale.ROOT);
                Comparator<String> byDistance = Comparator.comparing(
                        other -> LevenshteinDistance.getDefaultInstance().apply(typed, other.toLowerCase(Locale.ROOT)));
                throw new InputException("There is no field \"" + StringEscapeUtils.escapeJson(shown)
                        + "\". Did you mean \"" + known.stream().min(byDistance).orElseThrow() + "\"?");
            }
        });
    }

    static void require(boolean holds, String expected, JsonNode value) {
        if (!holds) {
            throw new InputException("expected " + expected + ", but found " + shortened(value.toString()) + ".");
        }
    }

    private static double number(JsonNode value) {
        require(value.isNumber() && Double.isFinite(value.asDouble()), "a number", value);
        return value.asDouble();
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }
}
