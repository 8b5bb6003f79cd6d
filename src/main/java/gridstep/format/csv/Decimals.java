package gridstep.format.csv;

import gridstep.grid.InputException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one sheet, with a decimal point or a decimal comma. {@code 1,234} may be either a fraction or
 * a thousand: it is read as a fraction, and the sheet is refused unless its delimiter or its other numbers bear that out.
 */
final class Decimals {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final char usualMark;
    private final Map<Character, String> certain = new HashMap<>();
    private final Map<Character, String> doubtful = new HashMap<>();

    Decimals(char delimiter) {
        usualMark = delimiter == ';' ? ',' : '.';
    }

    static boolean isNumber(String cell) {
        return PLAIN.matcher(cell).matches();
    }

    double parse(String cell, long line) {
        String text = cell.replace('\u2212', '-');
        if (!PLAIN.matcher(text).matches()) {
            throw new InputException(
                    cell.isEmpty()
                            ? "the value is missing."
                            : "\"" + cell + "\" is not a plain number, without units or thousands separators.");
        }
        char mark = text.indexOf(',') >= 0 ? ',' : '.';
        if (text.indexOf(mark) >= 0 && !certain.containsKey(mark)) {
            (MAYBE_THOUSANDS.matcher(text).matches() ? doubtful : certain)
                    .putIfAbsent(mark, "line " + line + ": \"" + cell + "\"");
        }
        double value = Double.parseDouble(text.replace(',', '.'));
        if (Double.isInfinite(value)) {
            throw new InputException("\"" + cell + "\" is too large.");
        }
        return value;
    }

    void requireUnambiguous() {
        doubtful.forEach((mark, place) -> {
            char other = mark == ',' ? '.' : ',';
            if (!certain.containsKey(mark) && (mark != usualMark || certain.containsKey(other))) {
                throw new InputException(place + " could be a fraction or thousands. Save the file without thousands"
                        + " separators, with commas between columns and a decimal point.");
            }
        });
    }
}
