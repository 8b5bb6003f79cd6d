package gridstep.solver;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A deadline, a cancellation flag and a listener for progress. */
public final class Budget {
    private static final double NANOS = 1e9;
    private static final double LONGEST_SECONDS = 1e9;
    private static final double MOST = 0.7;

    private final long began = System.nanoTime();
    private final long deadline;
    private final BooleanSupplier cancelled;
    private final Consumer<Advance> listener;

    /** What is being done, the best value found and the bound on it. A figure that is not known is NaN. */
    public record Advance(String stage, double best, double bound) {}

    /** Both callbacks may be called from any thread, and often. */
    public Budget(double seconds, BooleanSupplier cancelled, Consumer<Advance> listener) {
        this.deadline = System.nanoTime() + (long) (Math.min(seconds, LONGEST_SECONDS) * NANOS);
        this.cancelled = cancelled;
        this.listener = listener;
    }

    public static Budget ofSeconds(double seconds) {
        return new Budget(seconds, () -> false, advance -> {});
    }

    public static Budget unlimited() {
        return ofSeconds(LONGEST_SECONDS);
    }

    /** Whether to stop now, and return the best answer so far. */
    public boolean isSpent() {
        return System.nanoTime() - deadline >= 0 || isCancelled();
    }

    /** Whether more time might have helped. A search that finds nothing stops early, to leave time to say why. */
    public boolean isMostlySpent() {
        return System.nanoTime() - began >= MOST * (deadline - began);
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    public double remainingSeconds() {
        return Math.max(0, (deadline - System.nanoTime()) / NANOS);
    }

    /** A budget for one stage, with the given share of the time that remains. */
    public Budget share(double fraction) {
        return atMost(fraction * remainingSeconds());
    }

    public Budget atMost(double seconds) {
        return new Budget(Math.min(seconds, remainingSeconds()), cancelled, listener);
    }

    /** The same deadline and cancellation, without progress reports. */
    public Budget quiet() {
        return new Budget(remainingSeconds(), cancelled, advance -> {});
    }

    /** The same deadline and cancellation, with another listener. */
    public Budget reportingTo(Consumer<Advance> other) {
        return new Budget(remainingSeconds(), cancelled, other);
    }

    /** The same budget, which also ends once a condition holds. */
    public Budget until(BooleanSupplier done) {
        return new Budget(remainingSeconds(), () -> isCancelled() || done.getAsBoolean(), listener);
    }

    /** A grace period that ignores the deadline and cancellation, to complete the best answer so far. */
    public Budget grace(double seconds) {
        return new Budget(seconds, () -> false, listener);
    }

    /** This budget, or a grace period of this length if it is cancelled or has less left. */
    public Budget atLeast(double seconds) {
        return isCancelled() || remainingSeconds() < seconds ? grace(seconds) : this;
    }

    public void report(String stage) {
        report(stage, Double.NaN, Double.NaN);
    }

    public void report(String stage, double best, double bound) {
        listener.accept(new Advance(stage, best, bound));
    }
}
