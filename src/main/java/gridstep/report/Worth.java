package gridstep.report;

import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.request.Model;
import gridstep.task.request.ObjectiveChoice;
import gridstep.task.result.Optimum;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a chosen target is worth, in its objective's own unit and words.
 *
 * @param apparent whether loadings are MVA
 */
public record Worth(Request request, Optimum optimum, boolean apparent) {
    private static final double NONE_BELOW = 5e-4;

    /** Empty unless Gridstep chose the target. */
    public static Optional<Worth> of(Request request, Result result) {
        return result.optimum()
                .map(optimum -> new Worth(
                        request,
                        optimum,
                        Model.named(result.model().orElseThrow()).hasVoltages()));
    }

    /** Whether there are points to choose from. Those of a restoration differ in the load that they serve, which they do not state. */
    public static boolean hasTradeOff(Result result) {
        return result.tradeOff().size() > 1
                && result.supply().filter(supply -> supply.restoredMw() != 0).isEmpty();
    }

    public ObjectiveChoice objective() {
        return Stream.of(ObjectiveChoice.values())
                .filter(one -> one.toString().equals(optimum.objective()))
                .findFirst()
                .orElse(optimum.measuresLosses() ? ObjectiveChoice.LOSSES : ObjectiveChoice.COST);
    }

    /** What is minimised. */
    public String name() {
        return switch (objective()) {
            case COST -> "Cost";
            case LOSSES -> "Losses";
            case OVERLOAD -> request.get(Field.SECURE_TARGET) ? "Overload with outages" : "Overload";
            case MOVED_MW -> "Redispatch";
        };
    }

    /** That of {@link #shown}. A feeder's losses are best read in kW. */
    public String unit() {
        return switch (objective()) {
            case COST -> "/h";
            case LOSSES -> optimum.cost() < 1 ? "kW" : "MW";
            case OVERLOAD -> apparent ? "MVA" : "MW";
            case MOVED_MW -> "MW";
        };
    }

    /** A result's value as people count it. The result counts each MW of a redispatch twice: where it leaves, and where it arrives. */
    public double shown(double value) {
        return objective() == ObjectiveChoice.MOVED_MW ? value / 2 : unit().equals("kW") ? 1000 * value : value;
    }

    public String amount(double value) {
        return Figures.of(shown(value)) + " " + unit();
    }

    /** Whether the target needs no redispatch, or has no overload, where that is the objective. */
    public boolean isNil() {
        return objective().relieves() && optimum.cost() < NONE_BELOW;
    }

    public boolean leavesOverload() {
        return objective() == ObjectiveChoice.OVERLOAD && optimum.cost() > 0;
    }

    /** What {@link #value} is: "Saving", "Overload left". */
    public String label() {
        if (!compares()) {
            return objective() == ObjectiveChoice.OVERLOAD ? name() + " left" : name();
        }
        boolean losses = objective() == ObjectiveChoice.LOSSES;
        return saving() < 0 ? (losses ? "Extra losses" : "Extra cost") : losses ? "Losses saved" : "Saving";
    }

    public String value() {
        return isNil() && !leavesOverload() ? "None" : amount(compares() ? Math.abs(saving()) : optimum.cost());
    }

    /** What the value is set against; it may be empty. */
    public String reference() {
        Double initial = optimum.initialCost();
        if (initial == null) {
            return startDoesNotFit() ? "no dispatch found that fits the start" : "";
        }
        if (compares()) {
            return initial == 0 ? "" : share(Math.abs(saving()), initial) + " of " + amount(initial);
        }
        return initial < NONE_BELOW ? "" : amount(initial) + atStart();
    }

    /** All of this in a sentence or two. */
    public String sentences() {
        String figure = name() + " " + amount(optimum.cost());
        Double initial = optimum.initialCost();
        if (initial == null || (objective().relieves() && initial < NONE_BELOW)) {
            return figure
                    + (initial == null && startDoesNotFit()
                            ? ". No dispatch was found that holds the initial topology inside its limits."
                            : ".");
        }
        String against = figure + ", against " + amount(initial) + atStart();
        return compares()
                ? against + (saving() < 0 ? ": a rise of " : ": a saving of ") + value() + " ("
                        + share(Math.abs(saving()), initial) + ")."
                : against + ".";
    }

    static String share(double part, double whole) {
        return String.format(Locale.ROOT, "%.2f%%", whole == 0 ? 0 : 100 * part / Math.abs(whole));
    }

    /** A restoration serves another load than its start, so neither is a saving on the other. */
    private boolean compares() {
        return !objective().relieves() && optimum.initialCost() != null && !request.get(Field.RESTORE);
    }

    private double saving() {
        double saving = Objects.requireNonNullElse(optimum.initialCost(), optimum.cost()) - optimum.cost();
        return Math.abs(saving) < 1e-8 * Math.abs(optimum.cost()) ? 0 : saving;
    }

    /** A start that lacks a required change has no value either, though it may fit. */
    private boolean startDoesNotFit() {
        return objective() != ObjectiveChoice.OVERLOAD && !requiresChanges();
    }

    /** Where changes are required, not to switch is no option. */
    private String atStart() {
        if (!requiresChanges()) {
            return " without switching";
        }
        return objective() == ObjectiveChoice.MOVED_MW ? " in the start's topology" : " at the start";
    }

    private boolean requiresChanges() {
        return request.get(Field.RESTORE)
                || Stream.of(Field.MUST_OPEN, Field.MUST_CLOSE, Field.ISOLATE_BUSES)
                        .anyMatch(request::has);
    }
}
