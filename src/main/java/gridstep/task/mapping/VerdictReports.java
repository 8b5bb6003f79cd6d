package gridstep.task.mapping;

import gridstep.formulation.NetworkModel;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.request.InputNotices;
import gridstep.task.request.JobKind;
import gridstep.task.request.Scenario;
import gridstep.task.result.AcReplay;
import gridstep.task.result.Verdict;
import gridstep.transition.PlanStates;
import gridstep.transition.TransitionProblem;
import gridstep.transition.verdict.Assessment;
import gridstep.transition.verdict.Finding;
import gridstep.transition.verdict.Finding.Basis;
import gridstep.transition.verdict.Finding.Kind;
import gridstep.transition.verdict.Moment;
import gridstep.transition.verdict.PlanReview;
import gridstep.transition.verdict.Unfinished;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts an {@link Assessment} in words: one reason for each group of like findings, led by the worst of the group. */
public final class VerdictReports {
    private static final double PLACEHOLDER_MVA = 9900;

    private final Scenario scenario;
    private final TransitionProblem problem;
    private final Grid grid;
    private final PlanReview review;
    private final Assessment assessment;
    private final StandingViolations standing;
    private final FindingText text;

    public VerdictReports(
            Scenario scenario, TransitionProblem problem, PlanReview review, StandingViolations standing) {
        this.scenario = scenario;
        this.problem = problem;
        this.review = review;
        this.standing = standing;
        grid = scenario.grid();
        assessment = review.assessment();
        text = new FindingText(scenario, problem, standing);
    }

    /** Files often state 9999 for an emergency rating that is not known. It is taken as stated, and so never binds. */
    public static boolean hasPlaceholderRating(Branch branch) {
        return Limits.isRated(branch) && branch.rateC() >= PLACEHOLDER_MVA && branch.rateC() > 2 * branch.rateA();
    }

    /** The reasons that concern the two ends, or are notices, become notices of the result too. */
    public Verdict verdict() {
        List<String> unsafe = new ArrayList<>();
        List<String> notices = new ArrayList<>();
        for (List<Finding> group : groups()) {
            Finding worst = group.get(0);
            String reason = reason(group);
            (worst.severity() == Finding.Severity.UNSAFE ? unsafe : notices).add(reason);
            Moment.Phase phase = worst.moment().phase();
            if (worst.severity() == Finding.Severity.NOTICE
                    || phase == Moment.Phase.START
                    || phase == Moment.Phase.TARGET) {
                scenario.notice(reason);
            }
        }
        for (Unfinished gap : assessment.unfinished()) {
            (gap.check().isEssential() ? unsafe : notices)
                    .add("The time ran out before " + unfinished(gap) + " could be checked.");
        }
        NetworkModel model =
                assessment.unsafe().stream().findFirst().map(Finding::model).orElse(problem.model());
        return new Verdict(
                Verdict.Level.valueOf(assessment.level().name()),
                model.toString(),
                summary(),
                Stream.concat(unsafe.stream(), notices.stream()).toList(),
                notChecked(),
                assessment.findings().stream().map(text::report).toList());
    }

    /** Null unless it was asked for, and the plan's own model is not AC. */
    public @Nullable AcReplay acReplay() {
        if (problem.model().isAc() || !scenario.request().get(Field.VERIFY_AC)) {
            return null;
        }
        PlanStates replay = review.acReplay().orElse(null);
        if (replay == null) {
            return new AcReplay(false, "The case has no resistances and no reactive load.", 0, List.of());
        }
        List<AcReplay.Finding> findings = assessment.findings().stream()
                .filter(finding ->
                        finding.model().equals(replay.model()) && finding.fact().basis() != Basis.ASSUMED_EMERGENCY)
                .filter(finding ->
                        finding.fact().violation().isPresent() || finding.fact().kind() == Kind.NO_SOLUTION)
                .map(finding -> new AcReplay.Finding(
                        finding.moment().batch(), text.violation(finding).orElse(null), text.sentence(finding)))
                .toList();
        return new AcReplay(
                replay.isComplete(),
                replay.isComplete() ? null : "The time ran out.",
                replay.solvedTopologies(),
                findings);
    }

    private String summary() {
        String own = "the " + scenario.model().title() + " model";
        Set<NetworkModel> unsafeUnder =
                assessment.unsafe().stream().map(Finding::model).collect(Collectors.toSet());
        boolean underAc = unsafeUnder.stream().anyMatch(model -> !model.equals(problem.model()));
        String both = own + (review.acReplay().filter(PlanStates::isComplete).isPresent() ? " and under full AC" : "");
        return switch (assessment.level()) {
            case SAFE -> "Safe under " + both + ".";
            case SAFE_WITH_NOTICES -> "Safe under " + both + ", with notices.";
            case UNSAFE ->
                underAc && unsafeUnder.size() == 1
                        ? "Unsafe under full AC, though " + own + " allows it."
                        : "Unsafe under " + own + (underAc ? " and under full AC." : ".");
        };
    }

    private Collection<List<Finding>> groups() {
        return assessment.findings().stream()
                .collect(Collectors.groupingBy(this::group, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private Object group(Finding finding) {
        Finding.Fact fact = finding.fact();
        Moment moment = finding.moment();
        if (fact.basis() == Basis.ASSUMED_EMERGENCY || fact.basis() == Basis.PLAIN_FLOW) {
            return fact.basis();
        }
        return switch (fact.kind()) {
            case LOADING, ANGLE, VOLTAGE ->
                List.of(
                        finding.severity(),
                        finding.model(),
                        moment.phase(),
                        moment.batch(),
                        moment.outage() == Moment.INTACT);
            case BUS_MVAR -> List.of(fact.kind(), problem.network().isReference(fact.element()));
            case RADIAL_BUS -> List.of(fact.kind(), moment);
            case GENERATOR_MW, GENERATOR_MVAR, BUS_MW, UNSUPPLIED, WAY_BACK, INSECURE_OUTAGES, SPLIT -> fact.kind();
            case NO_SOLUTION, CLOSING_ANGLE, CLOSING_VOLTAGE, INPUT -> finding;
        };
    }

    private String reason(List<Finding> group) {
        Finding first = group.get(0);
        int others = group.size() - 1;
        return switch (first.fact().kind()) {
            case LOADING, ANGLE, VOLTAGE -> text.sentence(first) + limitsBroken(first, others) + cause(group);
            case GENERATOR_MW, GENERATOR_MVAR, BUS_MW, BUS_MVAR ->
                text.sentence(largest(group, Finding.Fact::overshoot))
                        + (others == 0
                                ? ""
                                : " " + Words.count(others, "more is", "more are") + " outside such limits.");
            case UNSUPPLIED ->
                "There is no supply for "
                        + SupplyReports.named(
                                grid,
                                group.stream()
                                        .map(finding -> finding.fact().element())
                                        .toList()) + ".";
            case RADIAL_BUS ->
                Words.capitalised(text.when(first.moment()))
                        + ", one outage can cut off what it could not at the start: " + buses(group) + ".";
            case WAY_BACK ->
                "If batch "
                        + Words.list(group.stream()
                                        .map(finding ->
                                                String.valueOf(finding.moment().batch()))
                                        .toList())
                                .replace(" and ", " or ")
                        + " has to be undone, no safe way back was found for every breaker that might fail.";
            case INSECURE_OUTAGES -> text.sentence(largest(group, Finding.Fact::value));
            case SPLIT ->
                text.sentence(first)
                        + (others == 0
                                ? ""
                                : " " + Words.count(others, "more outage does", "more outages do") + " so.");
            case NO_SOLUTION, CLOSING_ANGLE, CLOSING_VOLTAGE, INPUT -> text.sentence(first);
        };
    }

    private static String limitsBroken(Finding first, int others) {
        if (others == 0 || first.fact().basis() == Basis.ASSUMED_EMERGENCY) {
            return "";
        }
        return " " + Words.count(others, "more limit is", "more limits are") + " broken.";
    }

    private String cause(List<Finding> group) {
        Finding first = group.get(0);
        if (first.moment().phase() != Moment.Phase.START) {
            return group.stream().allMatch(text::isStanding)
                    ? " The start is as far out, so the switching is not the cause."
                    : "";
        }
        return standing.startIsGiven() || first.fact().basis() == Basis.ASSUMED_EMERGENCY
                ? ""
                : " The generators have moved to the target's dispatch by then.";
    }

    private static Finding largest(List<Finding> group, ToDoubleFunction<Finding.Fact> size) {
        return Collections.max(group, Comparator.comparingDouble(finding -> size.applyAsDouble(finding.fact())));
    }

    private String buses(List<Finding> group) {
        return Words.list(group.stream()
                .map(finding -> grid.busName(finding.fact().element()))
                .toList());
    }

    private List<String> notChecked() {
        List<String> items =
                new ArrayList<>(List.of("transient stability", "short-circuit levels", "protection settings"));
        if (!problem.isCoordinated()
                && dispatchIsNew()
                && problem.network().generators().length > problem.network().references().length) {
            items.add("the generators' move to this dispatch, which is taken as done");
        }
        items.addAll(withoutRatings());
        if (!problem.model().isAc() && review.acReplay().isEmpty()) {
            items.add((problem.model().hasVoltages()
                            ? "the full AC equations"
                            : "voltages, reactive power and losses under full AC")
                    + (scenario.request().get(Field.VERIFY_AC)
                            ? " (the case has no resistances and no reactive load)"
                            : " (verifyAc is off)"));
        }
        if (!scenario.request().get(Field.REVIEW)) {
            items.add("single outages and the way back (review is off)");
        }
        if (new InputNotices(scenario).onSecureTarget().isPresent()) {
            items.add("N-1 security, as every outage splits the grid");
        } else if (scenario.request().has(Field.OUTAGES) && JobKind.of(scenario).checksOutages()) {
            items.add("the outages that are not listed");
        }
        assessment.unfinished().forEach(gap -> items.add(unfinished(gap) + " (the time ran out)"));
        return items;
    }

    private boolean dispatchIsNew() {
        return !standing.startIsGiven()
                || scenario.request().has(Field.DISPATCH_MW)
                || (problem.model().hasVoltages()
                        && !DispatchLists.of(scenario.request()).isEmpty());
    }

    private List<String> withoutRatings() {
        List<String> items = new ArrayList<>();
        long unrated = grid.branches().stream()
                .filter(branch -> !Limits.isRated(branch))
                .count();
        if (unrated > 0 && unrated < grid.branches().size()) {
            items.add("the loading of " + Words.count(unrated, "branch that has", "branches that have") + " no rating");
        }
        long placeholders = grid.branches().stream()
                .filter(VerdictReports::hasPlaceholderRating)
                .count();
        if (placeholders > 0) {
            items.add("the emergency loading of " + Words.count(placeholders, "branch", "branches")
                    + " whose emergency rating looks like a placeholder");
        }
        return items;
    }

    private static String unfinished(Unfinished gap) {
        return switch (gap.check()) {
            case STATES -> "every state on the limited flow";
            case PARTIAL_EXECUTIONS -> "every order of the breakers of batch " + gap.batch();
            case SECURE_TARGET -> "every outage at the target";
            case AC_REPLAY -> "every state under full AC";
            case OUTAGES -> "all single outages";
            case WAY_BACK -> "the way back from batch " + gap.batch();
        };
    }
}
