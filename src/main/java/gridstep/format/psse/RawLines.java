package gridstep.format.psse;

import gridstep.grid.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The lines of a RAW file as values. Commas or blanks part them, quotes enclose text, and a slash begins a comment. */
final class RawLines {
    private static final int MOST_VALUES = 200;

    private final Iterator<String> lines;
    private String text = "";
    private List<String> values = List.of();
    private int number;

    RawLines(String file) {
        lines = file.lines().iterator();
    }

    /** Moves to the next line that has values, and tells whether there is one. */
    boolean advance() {
        values = List.of();
        while (values.isEmpty() && lines.hasNext()) {
            skip();
            values = text.stripLeading().startsWith("@!") ? List.of() : split(text);
        }
        return !values.isEmpty();
    }

    /** Passes over one line, whatever it holds. */
    void skip() {
        text = lines.hasNext() ? lines.next() : "";
        number++;
    }

    String text() {
        return text;
    }

    int size() {
        return values.size();
    }

    String value(int index) {
        return index < values.size() ? values.get(index).strip() : "";
    }

    /** Whether the data has ended, with the file or at a Q. */
    boolean atEnd() {
        return values.isEmpty() || (values.size() == 1 && value(0).equalsIgnoreCase("Q"));
    }

    String place() {
        return "line " + number;
    }

    Map<String, String> named(List<String> fields) {
        Map<String, String> named = new HashMap<>();
        for (int index = 0; index < Math.min(fields.size(), values.size()); index++) {
            named.put(fields.get(index), values.get(index));
        }
        return named;
    }

    private List<String> split(String line) {
        List<String> found = new ArrayList<>();
        int at = pastBlanks(line, 0);
        while (at < line.length() && line.charAt(at) != '/' && found.size() < MOST_VALUES) {
            char first = line.charAt(at);
            boolean quoted = first == '\'' || first == '"';
            int end = quoted ? closingQuote(line, at) : endOfValue(line, at);
            found.add(line.substring(quoted ? at + 1 : at, end));
            at = pastBlanks(line, quoted ? end + 1 : end);
            if (at < line.length() && line.charAt(at) == ',') {
                at = pastBlanks(line, at + 1);
            }
        }
        return found;
    }

    /** A quote inside a name, as in 'O'NEILL', is followed by no separator. */
    private int closingQuote(String line, int opening) {
        int at = line.indexOf(line.charAt(opening), opening + 1);
        while (at >= 0 && endOfValue(line, at + 1) > at + 1) {
            at = line.indexOf(line.charAt(opening), at + 1);
        }
        if (at < 0) {
            throw new InputException(place() + ": a quote is not closed.");
        }
        return at;
    }

    private static int endOfValue(String line, int from) {
        int at = from;
        while (at < line.length() && !isBlank(line.charAt(at)) && line.charAt(at) != ',' && line.charAt(at) != '/') {
            at++;
        }
        return at;
    }

    private static int pastBlanks(String line, int from) {
        int at = from;
        while (at < line.length() && isBlank(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(char character) {
        return character <= ' ' || character == '\u00a0';
    }
}
