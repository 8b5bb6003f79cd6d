package gridstep.report;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A CSV file that a spreadsheet opens safely: text stays text, in any script. */
public final class Spreadsheet {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]");
    private static final int DECIMALS = 6;

    private final StringBuilder text = new StringBuilder();

    public Spreadsheet(String... header) {
        row((Object[]) header);
    }

    /** Null gives an empty cell. */
    public void row(@Nullable Object... cells) {
        text.append(CSVFormat.RFC4180.format(
                        Arrays.stream(cells).map(Spreadsheet::cell).toArray()))
                .append("\r\n");
    }

    /** Excel reads UTF-8 only after a byte-order mark, which trips simple readers; so it is there only if needed. */
    public byte[] bytes() {
        return ((US_ASCII.newEncoder().canEncode(text) ? "" : "\uFEFF") + text).getBytes(UTF_8);
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number)
                            .setScale(DECIMALS, RoundingMode.HALF_UP)
                            .stripTrailingZeros()
                            .toPlainString()
                    : "";
        }
        if (value instanceof String words && FORMULA.matcher(words).lookingAt()) {
            return "'" + words;
        }
        return value == null ? "" : value.toString();
    }
}
