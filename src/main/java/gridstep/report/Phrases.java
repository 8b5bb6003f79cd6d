package gridstep.report;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.task.Result;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.mapping.VerdictReports;
import gridstep.task.request.Model;
import gridstep.task.result.AcReplay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Closing;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.SplitReport;
import gridstep.task.result.SplitReport.Coupler;
import gridstep.task.result.SupplyReport;
import gridstep.task.result.TransitionReport;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The findings of a plan in words, the same on the sheet and on the pages. */
public record Phrases(Grid grid, SplitReport splits) {
    static final String STANDING = "Standing: the switching is not its cause.";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    static Phrases of(Grid grid, Result result) {
        return new Phrases(grid, result.splits().orElse(new SplitReport(List.of())));
    }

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

    /** "close 7, open 4 and 6, split bus 2". */
    public String actions(List<Integer> close, List<Integer> open) {
        List<String> parts = new ArrayList<>();
        if (!splits.caseRows(close).isEmpty()) {
            parts.add("close " + numbers(splits.caseRows(close)));
        }
        splits.among(close).forEach(coupler -> parts.add("merge bus " + coupler.bus()));
        if (!splits.caseRows(open).isEmpty()) {
            parts.add("open " + numbers(splits.caseRows(open)));
        }
        splits.among(open).forEach(coupler -> parts.add("split bus " + coupler.bus()));
        return String.join(", ", parts);
    }

    /** What is done to a branch row: "Close" or "Open", and for a coupler "Merge" or "Split". */
    public String verb(int row, boolean closes) {
        return coupler(row).isEmpty() ? (closes ? "Close" : "Open") : closes ? "Merge" : "Split";
    }

    /** What that verb is done to: the branch, or a coupler's bus. */
    public String equipment(int row) {
        return coupler(row).isEmpty()
                ? grid.branchName(row - 1)
                : grid.busName(grid.branch(row - 1).from());
    }

    /** What must be on the second busbar before a coupler opens; nothing for any other branch. */
    public List<String> transfers(int row) {
        return coupler(row).stream()
                .flatMap(coupler -> Stream.of(
                                coupler.branches().stream().map(branch -> grid.branchName(branch - 1)),
                                coupler.generators().stream().map(generator -> "generator " + generator),
                                Stream.of("the load").filter(any -> coupler.load()))
                        .flatMap(items -> items))
                .toList();
    }

    private Optional<Coupler> coupler(int row) {
        return splits.among(List.of(row)).stream().findFirst();
    }

    /** The MW that pass from some generators to others. The result's {@code movedMw} counts them at both. */
    public static double shiftMw(Move move) {
        double net = move.generators().stream()
                .mapToDouble(change -> change.toMw() - change.fromMw())
                .sum();
        return (move.movedMw() + Math.abs(net)) / 2;
    }

    /** The same, over all the moves of a plan. */
    public static double shiftMw(TransitionReport plan) {
        return Stream.concat(
                        plan.batches().stream().flatMap(batch -> Stream.ofNullable(batch.move())),
                        Stream.ofNullable(plan.finalMove()))
                .mapToDouble(Phrases::shiftMw)
                .sum();
    }

    /** What a target restores, and what it leaves dead and why. */
    public static List<String> supply(Result result) {
        return result.supply().stream()
                .flatMap(supply -> Stream.concat(
                        Stream.of("Supply returns to " + Words.number(supply.restoredMw()) + " MW of load.")
                                .filter(any -> supply.restoredMw() != 0),
                        supply.unsupplied().stream().map(SupplyReport.Unsupplied::text)))
                .toList();
    }

    public static String numbers(List<Integer> numbers) {
        return Words.list(numbers.stream().map(String::valueOf).toList());
    }

    /** "63 MW on 2 generators and 3 voltage setpoints". */
    public static String move(Move move) {
        List<String> parts = new ArrayList<>();
        if (!move.generators().isEmpty()) {
            parts.add(Words.number(shiftMw(move)) + " MW on "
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

    /** The notice that an N-1 secure target was asked for where no outage counts. It belongs beside the verdict. */
    public static Optional<String> noOutageChecked(Result result) {
        return result.notices().stream()
                .filter(notice -> notice.contains("secureTarget checks none"))
                .findFirst();
    }

    /** "up to 3° across the open breaker". */
    public static String closing(Closing closing) {
        if (closing.ontoDead() != null) {
            return "onto a dead section";
        }
        return "up to " + hundredths(closing.angleDeg()) + "°"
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
    public String route(WayBack.Route route, Step from, List<Step> steps) {
        return route(route, from.settings(), steps);
    }

    /** A way back, where there are no numbered steps to name a dispatch by. */
    String route(WayBack.Route route, BatchReport from) {
        return route(route, DispatchLists.of(from), List.of());
    }

    private String route(WayBack.Route route, DispatchLists presentDispatch, List<Step> steps) {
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

    /** "Northgate – Mill", or nothing if neither bus has a name. For a coupler, what is on the second busbar. */
    public String ends(int row) {
        if (coupler(row).isPresent()) {
            return "coupler " + row + ", with " + Words.list(transfers(row)) + " on the second busbar";
        }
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
                                ? "No outage that was solved breaks"
                                : "In all, " + Words.count(outages.insecureOutages(), "outage breaks", "outages break"))
                        + " an emergency limit." + placeholder(outages.worstBranch() - 1);
        List<Integer> radial = outages.newlyRadialBuses();
        return radial.isEmpty()
                ? worst
                : worst + " Now on one branch: " + (radial.size() == 1 ? "bus " : "buses ") + numbers(radial) + ".";
    }

    private String placeholder(int index) {
        Branch branch = grid.branch(index);
        return VerdictReports.hasPlaceholderRating(branch)
                ? " The case's emergency rating of " + grid.branchName(index) + ", " + Words.number(branch.rateC())
                        + " MVA, looks like a placeholder."
                : "";
    }

    /** A line for each insecure outage, with the worst that it does. */
    List<String> insecure(Outages outages) {
        return Stream.ofNullable(outages.insecure())
                .flatMap(List::stream)
                .map(lost -> "Without " + grid.branchName(lost.outage() - 1) + ", "
                        + lost.violations().stream()
                                .findFirst()
                                .map(ViolationReport::text)
                                .orElse("the power flow has no solution")
                        + (lost.violations().size() > 1
                                ? " (and " + (lost.violations().size() - 1) + " more)."
                                : "."))
                .toList();
    }

    private static String hundredths(double value) {
        return Words.number(Math.rint(Math.abs(value) * 100) / 100);
    }

    private static String label(Bus bus) {
        return bus.name().isEmpty() ? "bus " + bus.number() : bus.name();
    }
}
