package gridstep.report;

import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.task.Result;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.request.Model;
import gridstep.task.result.AcReplay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Closing;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.ViolationReport;
import gridstep.task.result.WayBack;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The findings of a plan in words, the same on the sheet and on the pages. */
public record Phrases(Grid grid) {
    static final String STANDING = "Standing: the switching is not its cause.";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    public static String time(Instant instant) {
        return TIME.format(instant);
    }

    /** A model's name as people write it. */
    public static String model(String model) {
        return Model.named(model).title();
    }

    /** A loading that is already in percent; a dash where there is no rating. */
    public static String percent(@Nullable Double percent) {
        return percent == null ? "–" : Words.percent(percent / 100);
    }

    /** "close 7, open 4 and 6". */
    public static String actions(List<Integer> close, List<Integer> open) {
        List<String> parts = new ArrayList<>();
        if (!close.isEmpty()) {
            parts.add("close " + numbers(close));
        }
        if (!open.isEmpty()) {
            parts.add("open " + numbers(open));
        }
        return String.join(", ", parts);
    }

    public static String numbers(List<Integer> numbers) {
        return Words.list(numbers.stream().map(String::valueOf).toList());
    }

    /** "63 MW on 2 generators and 3 voltage setpoints". */
    public static String move(Move move) {
        List<String> parts = new ArrayList<>();
        if (!move.generators().isEmpty()) {
            parts.add(Words.number(move.movedMw()) + " MW on "
                    + Words.count(move.generators().size(), "generator", "generators"));
        }
        if (move.setpoints() != null && !move.setpoints().isEmpty()) {
            parts.add(Words.count(move.setpoints().size(), "voltage setpoint", "voltage setpoints"));
        }
        if (move.mvar() != null && !move.mvar().isEmpty()) {
            parts.add("the MVAr of " + Words.count(move.mvar().size(), "generator", "generators"));
        }
        return parts.isEmpty()
                ? "no change large enough to instruct"
                : Words.list(parts) + (move.minutes() == null ? "" : ", in " + Words.number(move.minutes()) + " min");
    }

    /** The notice of what {@code ensureSafe} changed, or of why it found no clean plan. It belongs beside the verdict. */
    public static Optional<String> ensureSafe(Result result) {
        return result.notices().stream()
                .filter(notice ->
                        notice.startsWith("For a clean plan, ensureSafe") || notice.startsWith("ensureSafe found"))
                .findFirst();
    }

    public static String closing(Closing closing) {
        return hundredths(closing.angleDeg()) + "°"
                + (closing.voltagePercent() == null
                        ? ""
                        : " and " + hundredths(closing.voltagePercent()) + "% of voltage")
                + " across the open breaker";
    }

    /** When a violation arises, and whether the switching is its cause. */
    public static String cause(ViolationReport violation) {
        String when = violation.partial() == null || violation.partial().isEmpty()
                ? ""
                : "If " + numbers(violation.partial()) + (violation.partial().size() == 1 ? " operates" : " operate")
                        + " first. ";
        return (when + (violation.standing() ? STANDING : "")).strip();
    }

    /** A way back from one of the steps. */
    public static String route(WayBack.Route route, Step from, List<Step> steps) {
        return route(route, from.settings(), steps);
    }

    /** A way back, where there are no numbered steps to name a dispatch by. */
    static String route(WayBack.Route route, BatchReport from) {
        return route(route, DispatchLists.of(from), List.of());
    }

    private static String route(WayBack.Route route, DispatchLists presentDispatch, List<Step> steps) {
        String lead = route.failedBranch() == null
                ? "After the batch: "
                : "If " + route.failedBranch() + " fails to operate: ";
        if (route.message() != null) {
            return lead + route.message();
        }
        List<String> parts = new ArrayList<>();
        DispatchLists dispatch = presentDispatch;
        for (WayBack.Step batch : route.batches()) {
            DispatchLists wanted = new DispatchLists(
                    batch.dispatchMw(),
                    batch.dispatchMvar(),
                    batch.voltageSetpoints(),
                    batch.dcLinesMw(),
                    batch.dcLineVoltages());
            if (!Step.meets(dispatch, wanted)) {
                dispatch = wanted;
                parts.add(generatorMove(dispatch, steps));
            }
            parts.add(actions(batch.close(), batch.open()));
        }
        return lead
                + (parts.isEmpty() ? "the grid is at the start" : String.join("; then ", parts))
                + (route.safe() ? "." : ". This breaks a limit.");
    }

    private static String generatorMove(DispatchLists dispatch, List<Step> steps) {
        return steps.stream()
                .filter(step -> Step.meets(step.settings(), dispatch))
                .findFirst()
                .map(step -> "set the generators as they were at step " + step.number())
                .orElse("move the generators (the JSON download has their outputs)");
    }

    public static String acReplay(AcReplay replay) {
        String tried = "Replayed " + Words.count(replay.topologies(), "topology", "topologies") + " under full AC";
        if (!replay.complete()) {
            return (tried + ", which is not all. " + Objects.toString(replay.message(), "")).strip();
        }
        return tried
                + (replay.findings().isEmpty()
                        ? ": it finds no broken limit."
                        : ": it has " + Words.count(replay.findings().size(), "finding.", "findings."));
    }

    /** "Northgate – Mill", or nothing if neither bus has a name. */
    public String ends(int row) {
        Bus from = grid.bus(grid.branch(row - 1).from());
        Bus to = grid.bus(grid.branch(row - 1).to());
        return from.name().isEmpty() && to.name().isEmpty() ? "" : label(from) + " – " + label(to);
    }

    public String outages(Outages outages) {
        String worst = outages.worstOutage() == null || outages.worstBranch() == null
                ? "No single outage loads a rated branch without cutting a bus off."
                : "Losing " + grid.branchName(outages.worstOutage() - 1) + " takes "
                        + grid.branchName(outages.worstBranch() - 1)
                        + " to " + percent(outages.worstLoadingPercent()) + ". "
                        + (outages.insecureOutages() == 0
                                ? "No outage breaks"
                                : "In all, " + Words.count(outages.insecureOutages(), "outage breaks", "outages break"))
                        + " an emergency limit.";
        List<Integer> radial = outages.newlyRadialBuses();
        return radial.isEmpty()
                ? worst
                : worst + " Now on one branch: " + (radial.size() == 1 ? "bus " : "buses ") + numbers(radial) + ".";
    }

    private static String hundredths(double value) {
        return Words.number(Math.rint(Math.abs(value) * 100) / 100);
    }

    private static String label(Bus bus) {
        return bus.name().isEmpty() ? "bus " + bus.number() : bus.name();
    }
}
