package gridstep.study;

import static gridstep.study.Observation.MISSING;
import static gridstep.study.Observation.NONE;

import gridstep.task.result.Metrics;
import gridstep.task.result.Status;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads each {@link Statistic} off one scenario that switches, in one mode. */
final class StatisticReader {
    /** Boundedness and volatility tie within this. */
    private static final double SHAPE_TIE = 1e-7;

    private static final double SMALL_SACRIFICE = 2e-3;

    private final StudyScenario scenario;
    private final Mode mode;
    private final Optional<ResultSummary.Plan> plan;

    StatisticReader(StudyScenario scenario, Mode mode) {
        this.scenario = scenario;
        this.mode = mode;
        plan = scenario.plan(RequestKind.PLAN.in(mode));
    }

    Observation closeThenOpenViolates() {
        return violates(plan.map(ResultSummary.Plan::closeThenOpen));
    }

    Observation oneByOneViolates() {
        return mode == Mode.WITH_AGENTS ? NONE : violates(plan.map(ResultSummary.Plan::oneByOne));
    }

    Observation violationRemoved() {
        return violationLeft().counting(left -> left == 0);
    }

    Observation violationLeft() {
        return plan.map(ResultSummary.Plan::closeThenOpen)
                .map(baseline -> {
                    double left = plan.orElseThrow().metrics().violation();
                    return baseline.violation() == 0
                            ? NONE
                            : Observation.of(left / baseline.violation(), 1)
                                    .settledIf(left == 0 || proven(RequestKind.PLAN));
                })
                .orElse(MISSING);
    }

    Observation critical() {
        return scenario.critical(mode).map(Observation::of).orElse(MISSING);
    }

    Observation shapeImproved() {
        return plan.map(ResultSummary.Plan::closeThenOpen)
                .map(baseline -> {
                    Metrics own = plan.orElseThrow().metrics();
                    return Observation.of(own.boundedness() < baseline.boundedness() - SHAPE_TIE
                            && own.volatility() < baseline.volatility() - SHAPE_TIE);
                })
                .orElse(MISSING)
                .settledIf(proven(RequestKind.PLAN));
    }

    Observation embeddedIsClean() {
        return isCritical() ? exists(RequestKind.EMBEDDED, found -> !found.hasViolation()) : NONE;
    }

    Observation sacrificeIsSmall() {
        return sacrifice().counting(share -> share < SMALL_SACRIFICE);
    }

    Observation sacrifice() {
        if (!isCritical() || isInfeasible(RequestKind.EMBEDDED)) {
            return NONE;
        }
        return scenario.sacrifice(RequestKind.EMBEDDED.in(mode))
                .map(sacrifice -> Observation.of(sacrifice, 1))
                .orElse(MISSING)
                .settledIf(proven(RequestKind.EMBEDDED)
                        && scenario.finding(StudyRequest.TOP).orElseThrow().proven());
    }

    Observation singlesCostMore() {
        Observation batched = sacrifice();
        if (batched.weight() == 0) {
            return batched;
        }
        return scenario.sacrifice(RequestKind.SINGLES.in(mode))
                .map(singles -> Observation.of(singles > batched.value() + StudyScenario.COST_TIE))
                .orElse(MISSING)
                .settledIf(proven(RequestKind.EMBEDDED) && proven(RequestKind.SINGLES));
    }

    Observation unsafePartials() {
        return plan.map(ResultSummary.Plan::partials)
                .map(partials -> Observation.of((double) partials.unsafe(), partials.all()))
                .orElse(isInfeasible(RequestKind.PLAN) ? NONE : MISSING)
                .settledIf(proven(RequestKind.PLAN));
    }

    Observation hiddenUnsafePartials() {
        return plan.filter(ResultSummary.Plan::hasViolation).isPresent() ? NONE : unsafePartials();
    }

    Observation safeWhenCoordinated() {
        return scenario.finding(RequestKind.COORDINATED.in(mode)).isEmpty()
                ? NONE
                : exists(RequestKind.COORDINATED, ResultSummary.Plan::safeThroughout);
    }

    /** A plan that passes settles it, however it was found. One that fails does so only if it is proven the best. */
    private Observation exists(RequestKind question, Predicate<ResultSummary.Plan> test) {
        return scenario.plan(question.in(mode))
                .map(test::test)
                .map(passes -> Observation.of(passes).settledIf(passes || proven(question)))
                .orElse(isInfeasible(question) ? Observation.of(false) : MISSING);
    }

    private static Observation violates(Optional<Metrics> baseline) {
        return baseline.map(metrics -> Observation.of(metrics.violation() > 0)).orElse(MISSING);
    }

    private boolean isCritical() {
        return scenario.critical(mode).orElse(false);
    }

    private boolean proven(RequestKind question) {
        return scenario.finding(question.in(mode)).filter(ResultSummary::proven).isPresent();
    }

    private boolean isInfeasible(RequestKind question) {
        return scenario.finding(question.in(mode))
                .filter(finding -> finding.status() == Status.INFEASIBLE)
                .isPresent();
    }
}
