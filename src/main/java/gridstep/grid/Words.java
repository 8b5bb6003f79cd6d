package gridstep.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Numbers and lists as they read in a message, in any locale. */
public final class Words {
    private static final int LONGEST_LIST = 25;

    private Words() {}

    /** Two decimals, or three significant digits below 1, with no trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal rounded =
                Math.abs(value) < 1 ? exact.round(new MathContext(3)) : exact.setScale(2, RoundingMode.HALF_UP);
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** A share as "112%", with as many decimals as it takes to tell an overload from 100%. */
    public static String percent(double share) {
        double over = 100 * share - 100;
        int decimals = over <= 1e-4 || over >= 1 ? 0 : (int) Math.ceil(-Math.log10(over));
        if (share > 0 && share < Integer.MAX_VALUE) {
            // A result words hundreds of violations, and String.format is slow.
            BigDecimal rounded = BigDecimal.valueOf(100 * share).setScale(decimals, RoundingMode.HALF_UP);
            return rounded.toPlainString() + "%";
        }
        return String.format(Locale.ROOT, "%." + decimals + "f%%", 100 * share);
    }

    /** A voltage, to four decimals. */
    public static String perUnit(double value) {
        return BigDecimal.valueOf(value)
                .setScale(4, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** "1 batch", "3 batches". */
    public static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /** "a, b and c". A long list ends in "and 12 more". */
    public static String list(List<String> items) {
        return some(items, LONGEST_LIST);
    }

    /** As {@link #list}, naming so many at most. */
    public static String some(List<String> items, int most) {
        if (items.size() > most) {
            return String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
        }
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    public static String list(int[] indices, IntFunction<String> name) {
        return list(Arrays.stream(indices).mapToObj(name).toList());
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
