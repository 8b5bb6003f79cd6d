package gridstep.task;

import gridstep.flow.Model;
import gridstep.flow.State;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Words;
import gridstep.task.result.AcReplay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Closing;
import gridstep.task.result.EndReport;
import gridstep.task.result.Move;
import gridstep.task.result.Outages;
import gridstep.task.result.Verdict;
import gridstep.task.result.ViolationReport;
import gridstep.task.result.WayBack;
import gridstep.transition.Evaluation;
import gridstep.transition.Ramp;
import gridstep.transition.Step;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Weighs all that was found of a plan into its one verdict. No option of the ranking bears on it: every order of every
 * batch counts, against the limits as they are.
 */
final class Verdicts {
    private static final double WIDE_ANGLE_DEG = 20;
    private static final double WIDE_VOLTAGE_PERCENT = 5;

    private final Scenario scenario;
    private final Transition transition;
    private final TransitionProblem problem;
    private final Grid grid;
    private final List<String> unsafe = new ArrayList<>();
    private final List<String> unsafeUnderAc = new ArrayList<>();
    private final List<String> cautions = new ArrayList<>();
    private final List<String> notChecked =
            new ArrayList<>(List.of("transient stability", "short-circuit levels", "protection settings"));

    Verdicts(Scenario scenario, Transition transition) {
        this.scenario = scenario;
        this.transition = transition;
        problem = transition.problem();
        grid = scenario.grid();
        if (!problem.isCoordinated()
                && problem.network().generators().length > problem.network().references().length) {
            notChecked.add("the generators' move to this dispatch, which is taken as done");
        }
        long unrated = grid.branches().stream()
                .filter(branch -> !Limits.isRated(branch))
                .count();
        if (unrated == grid.branches().size()) {
            caution("No branch has a rating, so no overload can be found.");
        } else if (unrated > 0) {
            notChecked.add(
                    "the loading of " + Words.count(unrated, "branch that has", "branches that have") + " no rating");
        }
    }

    static String during(Grid grid, int batch, List<Integer> operatedRows) {
        return "During batch " + batch + ", if only "
                + Words.list(operatedRows.stream()
                        .map(row -> grid.branchName(row - 1))
                        .toList()) + (operatedRows.size() == 1 ? " has" : " have") + " operated";
    }

    /** A short stay above the normal limits is a notice, as the first batch ends it. Beyond the emergency limits it is unsafe. */
    void start(EndReport start, Evaluation evaluation) {
        State state = transition.start();
        String moment = problem.isCoordinated() ? "At the start" : "Before the first batch";
        if (start.violations().isEmpty() || (evaluation.steps().isEmpty() && !problem.isCoordinated())) {
            return;
        }
        String text = worstOf(moment, start.violations());
        scenario.notice(text);
        boolean beyondEmergency = !problem.emergency().violations(state).isEmpty();
        (beyondEmergency ? unsafe : cautions)
                .add(text + (beyondEmergency ? " The start breaks its emergency limits." : ""));
    }

    void batches(List<BatchReport> reports, Evaluation evaluation) {
        Dispatch at = problem.startingDispatch();
        for (int number = 1; number <= reports.size(); number++) {
            BatchReport batch = reports.get(number - 1);
            Step step = evaluation.steps().get(number - 1);
            Dispatch own = step.batch().dispatchOr(problem.dispatch());
            move("On the way to batch " + number, batch.move(), step.before(), at, own);
            if (batch.violationsBefore() != null) {
                breach("Before batch " + number, batch.violationsBefore());
            }
            partialExecutions(number, batch, step);
            if (number < reports.size() || !own.equals(problem.dispatch())) {
                breach(
                        "After batch " + number,
                        batch.violations().stream()
                                .filter(violation -> violation.partial() == null)
                                .toList());
            }
            closings(number, batch.closings());
            wayBack(number, batch.wayBack());
            at = own;
        }
    }

    void target(EndReport end, @Nullable Move finalMove, Dispatch last) {
        move("On the way to the target's dispatch", finalMove, transition.end(), last, problem.dispatch());
        if (!end.violations().isEmpty()) {
            String text = worstOf("At the target", end.violations());
            scenario.notice(text);
            unsafe.add(text);
        }
    }

    void outages(EndReport start, List<BatchReport> batches, EndReport end) {
        Outages before = start.outages();
        Outages after = end.outages();
        if (before == null || after == null || batches.stream().anyMatch(batch -> batch.outages() == null)) {
            notChecked.add(
                    scenario.request().get(Field.REVIEW)
                            ? "single outages (the time ran out)"
                            : "single outages and the way back (review is off)");
            return;
        }
        int most = Stream.concat(batches.stream().map(BatchReport::outages), Stream.of(after))
                .mapToInt(outages -> outages == null ? 0 : outages.insecureOutages())
                .max()
                .orElse(0);
        if (most > 0) {
            caution("N-1: " + Words.count(after.insecureOutages(), "single outage breaks", "single outages break")
                    + " an emergency limit at the target, against " + before.insecureOutages() + " at the start"
                    + (most > after.insecureOutages() ? ", and up to " + most + " on the way." : "."));
        }
        if (!after.newlyRadialBuses().isEmpty()) {
            caution("At the target, one outage can cut off what it could not at the start: "
                    + Words.list(after.newlyRadialBuses().stream()
                            .map(bus -> "bus " + bus)
                            .toList()) + ".");
        }
    }

    /** Normal limits that only AC breaks are a notice. An emergency limit, or no solution, makes the plan unsafe under AC. */
    void acReplay(@Nullable AcReplay replay) {
        if (replay == null || !replay.complete()) {
            String why = replay == null
                    ? "verifyAc is off"
                    : String.valueOf(replay.message()).replaceFirst("^The (.*)\\.$", "the $1");
            switch (problem.model()) {
                case DC -> notChecked.add("voltages, reactive power and losses under full AC (" + why + ")");
                case LPAC -> notChecked.add("the full AC equations (" + why + ")");
                case DISTFLOW, AC -> {}
            }
        }
        if (replay != null && !replay.findings().isEmpty()) {
            List<AcReplay.Finding> grave = replay.findings().stream()
                    .filter(finding ->
                            finding.violation() == null || finding.violation().emergency())
                    .toList();
            String text = (grave.isEmpty() ? replay.findings() : grave).get(0).text() + " AC disagrees with " + name()
                    + " in " + Words.count(replay.findings().size(), "place.", "places.");
            scenario.notice(text);
            (grave.isEmpty() ? cautions : unsafeUnderAc).add(text);
        }
    }

    void caution(String text) {
        cautions.add(text);
        scenario.notice(text);
    }

    Verdict verdict() {
        List<String> reasons =
                Stream.of(unsafe, unsafeUnderAc, cautions).flatMap(List::stream).toList();
        String model = problem.model().toString();
        if (!unsafe.isEmpty()) {
            return new Verdict(
                    Verdict.Level.UNSAFE, model, "Unsafe under the " + name() + " model.", reasons, notChecked);
        }
        if (!unsafeUnderAc.isEmpty()) {
            return new Verdict(
                    Verdict.Level.UNSAFE,
                    "ac",
                    "Unsafe under full AC, though the " + name() + " model allows it.",
                    reasons,
                    notChecked);
        }
        return cautions.isEmpty()
                ? new Verdict(Verdict.Level.SAFE, model, "Safe under the " + name() + " model.", reasons, notChecked)
                : new Verdict(
                        Verdict.Level.SAFE_WITH_NOTICES,
                        model,
                        "Safe under the " + name() + " model, with notices.",
                        reasons,
                        notChecked);
    }

    private void partialExecutions(int number, BatchReport batch, Step step) {
        List<ViolationReport> passing = batch.violations().stream()
                .filter(violation -> violation.partial() != null)
                .toList();
        List<Integer> partial = passing.isEmpty() ? null : passing.get(0).partial();
        if (partial != null) {
            breach(during(grid, number, partial), passing);
        }
        if (!step.unsolved().isEmpty()) {
            unsafe.add(during(
                            grid,
                            number,
                            StateReports.rows(step.unsolved().get(0).indices())) + ", the power flow has no solution.");
        }
        if (!step.everyOrderChecked()) {
            unsafe.add("Batch " + number + " is too large to check every order of its breakers in the time.");
        }
    }

    private void move(String moment, @Nullable Move move, State at, Dispatch from, Dispatch to) {
        if (move != null) {
            breach(moment, move.violations());
            if (!Ramp.check(transition, at.topology(), from, to).solved()) {
                unsafe.add(moment + ", the power flow has no solution.");
            }
        }
    }

    private void closings(int number, List<Closing> closings) {
        for (Closing closing : closings) {
            String lead = "Batch " + number + " can close " + grid.branchName(closing.branch() - 1) + " across ";
            if (closing.angleDeg() > WIDE_ANGLE_DEG) {
                caution(lead + Words.number(closing.angleDeg())
                        + "°; check its synchronising relay, or set maxClosingAngleDeg.");
            }
            if (closing.voltagePercent() != null && closing.voltagePercent() > WIDE_VOLTAGE_PERCENT) {
                caution(lead + "a voltage difference of " + Words.number(closing.voltagePercent()) + "%.");
            }
        }
    }

    private void wayBack(int number, @Nullable WayBack wayBack) {
        List<WayBack.Route> failing = wayBack == null
                ? List.of()
                : wayBack.routes().stream().filter(route -> !route.safe()).toList();
        if (failing.stream().anyMatch(route -> Review.ROUTE_UNCHECKED.equals(route.message()))) {
            notChecked.add("the way back from batch " + number + " (the time ran out)");
        } else if (unsafe.isEmpty() && !failing.isEmpty()) {
            caution("If batch " + number
                    + " has to be undone, no safe way back was found for every breaker that might fail.");
        }
    }

    private void breach(String moment, List<ViolationReport> violations) {
        if (!violations.isEmpty()) {
            boolean standing = violations.stream().allMatch(ViolationReport::standing);
            unsafe.add(worstOf(moment, violations)
                    + (standing ? " The start or the target is as far out, so the switching is not the cause." : ""));
        }
    }

    private static String worstOf(String moment, List<ViolationReport> violations) {
        int others = violations.size() - 1;
        return moment + ", " + violations.get(0).text() + "."
                + (others == 0 ? "" : " " + Words.count(others, "more limit is", "more limits are") + " broken.");
    }

    private String name() {
        return problem.model() == Model.DISTFLOW
                ? "DistFlow"
                : problem.model().toString().toUpperCase(Locale.ROOT);
    }
}
