package gridstep.report;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them. */
public final class Figures {
    private Figures() {}

    /** With thousands apart, and the same decimals for numbers of a size; a dash for none. */
    public static String of(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return "–";
        }
        double size = Math.abs(value);
        if (size < 5e-4) {
            return "0";
        }
        return String.format(
                Locale.ROOT, size >= 1e4 ? "%,.0f" : size >= 10 ? "%,.1f" : size >= 1 ? "%.2f" : "%.3f", value);
    }

    /** A feeder's losses are best read in kW. */
    public static String power(double mw) {
        return Math.abs(mw) < 1 ? of(mw * 1000) + " kW" : of(mw) + " MW";
    }

    public static String voltage(double perUnit) {
        return String.format(Locale.ROOT, "%.4f", perUnit);
    }

    public static String seconds(double seconds) {
        return String.format(Locale.ROOT, seconds < 1 ? "%.2f s" : "%.1f s", seconds);
    }
}
