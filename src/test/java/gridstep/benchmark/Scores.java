package gridstep.benchmark;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/** Prints a row's measurements as they come, and then whether it meets its target. */
final class Scores {
    private final PrintStream out;
    private boolean agreed = true;

    Scores(PrintStream out) {
        this.out = out;
    }

    static double geometricMean(List<Double> ratios) {
        return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    }

    void line(String name, String format, Object... values) {
        out.printf(Locale.ROOT, "   %-38s %s%n", name, String.format(Locale.ROOT, format, values));
    }

    /** A row whose answers disagree meets no target, however fast it is. */
    void disagreement(String name, String what) {
        agreed = false;
        line(name, "THE ANSWERS DISAGREE: %s", what);
    }

    void verdict(boolean met, String format, Object... values) {
        out.println("=> " + (met && agreed ? "met" : "MISSED") + ": " + String.format(Locale.ROOT, format, values));
    }

    void speedUp(List<Double> ratios, double target) {
        double mean = geometricMean(ratios);
        verdict(mean >= target, "%.1f times as fast over %d requests; the target is %.0f", mean, ratios.size(), target);
    }

    boolean agreed() {
        return agreed;
    }
}
