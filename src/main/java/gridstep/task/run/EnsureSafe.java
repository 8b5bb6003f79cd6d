package gridstep.task.run;

import gridstep.grid.InputException;
import gridstep.solver.Budget;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.request.Busbars;
import gridstep.task.request.JobKind;
import gridstep.task.request.Model;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.request.TopProblems;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.transition.verdict.Cleanliness;
import gridstep.transition.verdict.PlanReview;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** {@code ensureSafe}: runs further requests until a plan is clean. Each sets only fields that the user left open. */
final class EnsureSafe {
    /** Each share is of the time that is left. */
    private static final double SHARE_FOR_START = 0.2;

    private static final double SHARE_FOR_FIRST = 0.35;
    private static final double SHARE_EACH = 0.6;
    private static final double SHARE_FOR_LAST = 0.97;
    /** After a stop or the time limit, a clean answer is still worth this long. */
    private static final double LEAST_SECONDS = 1;

    private final Scenario first;
    private final CaseData data;
    private final Request request;
    private final boolean underAc;
    private final boolean mayCoordinate;

    EnsureSafe(Scenario first, CaseData data) {
        this.first = first;
        this.data = data;
        mayCoordinate = JobKind.of(first).allowsRedispatch();
        // Only a coordinated plan starts from a given dispatch.
        request = mayCoordinate && first.request().has(Field.INITIAL_DISPATCH_MW)
                ? first.request().with(Field.REDISPATCH, true)
                : first.request();
        // A feeder is in dc only for its redispatch or its outages, which hold it there as a named model would.
        boolean modelIsOpen = !request.has(Field.MODEL) && !first.network().isFeeder();
        underAc = first.model().isAc() || (modelIsOpen && PlanReview.hasAcData(first.grid()));
    }

    Solved run(Budget budget) {
        JobKind job = JobKind.of(first);
        Solved solved = !job.choosesTarget()
                ? toGivenTarget(budget)
                : job.isOperational() ? toRequiredTarget(budget) : toOwnTarget(budget);
        boolean replayed = solved.scenario().request().get(Field.VERIFY_AC)
                && !request.find(Field.VERIFY_AC).orElse(true);
        return replayed
                ? solved.noting(
                        "AC is the test of ensureSafe, so the plan was replayed in spite of verifyAc: false. Name a model to be tested in that one alone.")
                : solved;
    }

    /** The first model's plan starts as staying put would, so that tells early whether the plan can be clean. */
    private Solved toOwnTarget(Budget budget) {
        Optional<Solved> staying =
                isFirstPlanWorthTrying() ? cleanStay(asked(), budget.share(SHARE_FOR_START)) : Optional.empty();
        Optional<Solved> own = staying.map(any -> solve(asked(), budget.share(SHARE_EACH)));
        if (own.filter(this::isClean).isPresent()) {
            return own.get();
        }
        boolean noCleanStart = isFirstPlanWorthTrying() && staying.isEmpty() && !changesModel();
        Optional<Solved> other = noCleanStart ? Optional.empty() : bestReachable(staying, budget);
        return other.map(found -> explained(compared(found, own))).orElseGet(() -> notClean(own, budget));
    }

    /**
     * Staying put is no answer to a relief, a restoration or a required change. Where switching alone leaves an overload, no
     * plan is clean, and the best is the one that makes nothing worse on its way.
     */
    private Solved toRequiredTarget(Budget budget) {
        Optional<Solved> own = isFirstPlanWorthTrying()
                ? Optional.of(solve(asked(), budget.share(SHARE_FOR_FIRST)))
                : Optional.empty();
        if (own.filter(this::isClean).isPresent()) {
            return own.get();
        }
        Optional<Solved> reached = attempt(reachable(), budget.share(SHARE_FOR_LAST))
                .filter(found -> found.answer().status().hasAnswer());
        if (reached.filter(this::isClean).isPresent()) {
            return explained(compared(reached.get(), own));
        }
        return reached.filter(any -> JobKind.of(first).startsAsItStands())
                .map(found -> compared(found, own)
                        .noting("ensureSafe found no plan that ends inside every limit" + (underAc ? " under AC" : "")
                                + ". This is the best that it found among those whose batches make nothing worse."))
                .orElseGet(() -> notClean(own, budget));
    }

    /** One search under AC finds both the best target and the best reachable one. A DC plan's margins do not hold under AC. */
    private boolean isFirstPlanWorthTrying() {
        boolean margins = request.get(Field.RATING_MARGIN) > 0 || request.get(Field.VOLTAGE_MARGIN) > 0;
        return !(first.dispatchesUnderAc() && mayCoordinate) && !(changesModel() && margins);
    }

    /** @param staying the answer to fall back on, if it is known already */
    private Optional<Solved> bestReachable(Optional<Solved> staying, Budget budget) {
        Optional<Solved> reached = Optional.of(reachable())
                .filter(any -> staying.isEmpty() || !budget.isSpent())
                .flatMap(next -> attempt(next, budget.share(SHARE_FOR_LAST)))
                .filter(found -> found.answer().status().hasAnswer());
        return reached.filter(this::isClean)
                .or(() -> staying.or(() -> reached.flatMap(any -> cleanStay(inTestModel(), budget.share(SHARE_EACH))))
                        .filter(any -> isStayingAllowed())
                        .map(found -> new Solved(found.scenario(), unproven(found.answer()))));
    }

    private Optional<Solved> cleanStay(Request next, Budget budget) {
        return clean(staying(next), budget.atLeast(LEAST_SECONDS).quiet());
    }

    private Solved toGivenTarget(Budget budget) {
        Solved own = solve(asked(), budget.share(SHARE_EACH));
        if (isClean(own)) {
            return own;
        }
        List<Supplier<Optional<Request>>> steps = List.of(
                () -> Optional.of(inTestModel().orWith(Field.REACTIVE_LIMITS, true))
                        .filter(any -> underAc && (changesModel() || !request.has(Field.REACTIVE_LIMITS))),
                () -> Optional.of(fromGivenDispatch()).filter(any -> mayCoordinate && !request.get(Field.REDISPATCH)),
                () -> betweenOptima(budget.share(SHARE_FOR_START)));
        for (Supplier<Optional<Request>> step : steps) {
            Optional<Solved> found = budget.isSpent()
                    ? Optional.empty()
                    : step.get().flatMap(next -> clean(next, budget.share(SHARE_EACH)));
            if (found.isPresent()) {
                return explained(found.get());
            }
        }
        return notClean(Optional.of(own), budget);
    }

    /** The request itself, with the AC replay where that is the test, and its own target coordinated if need be. */
    private Request asked() {
        Request tested = changesModel() ? request.with(Field.VERIFY_AC, true) : request;
        return mayCoordinate && JobKind.of(first).mayNeedRedispatch()
                ? tested.orWith(Field.REDISPATCH_IF_NEEDED, true)
                : tested;
    }

    private Request inTestModel() {
        return changesModel() ? request.with(Field.MODEL, Model.fullAc().toString()) : request;
    }

    private boolean changesModel() {
        return underAc && !first.model().isAc();
    }

    private static Request staying(Request request) {
        return request.with(Field.MAX_CHANGES, 0).without(Field.MIN_IN_SERVICE).without(Field.SECURE_TARGET);
    }

    private boolean isStayingAllowed() {
        return !request.get(Field.SECURE_TARGET) && new TopProblems(first).admitsStart();
    }

    /** The best target that a clean plan reaches. */
    private Request reachable() {
        Request embedded = inTestModel()
                .with(Field.TASK, Task.EMBEDDED)
                .with(Field.EXTRA_ACTIONS, ProblemFactory.extraActions(request));
        if (mayCoordinate) {
            return embedded.with(Field.REDISPATCH, true);
        }
        JobKind job = JobKind.of(first);
        if (job.objective().choosesDispatch()) {
            return embedded.orWith(Field.INITIAL_LIMITS, "normal");
        }
        return underAc && job.searchesOnFlows() ? embedded.orWith(Field.REACTIVE_LIMITS, true) : embedded;
    }

    /** The generators start from the request's dispatch, and return to it. */
    private Request fromGivenDispatch() {
        return DispatchLists.of(first.grid(), first.dispatch(), underAc ? Model.fullAc() : first.model())
                .startIn(inTestModel());
    }

    /** Where the user gave no dispatch, each end may have its cheapest. */
    private Optional<Request> betweenOptima(Budget budget) {
        if (!mayCoordinate || !DispatchLists.of(request).isEmpty()) {
            return Optional.empty();
        }
        Request atTarget = Busbars.startingAtTarget(staying(inTestModel())).with(Field.TASK, Task.TOP);
        return attempt(atTarget, budget.quiet())
                .flatMap(top -> top.answer().part(Target.class))
                .map(target -> DispatchLists.of(target).givenIn(inTestModel()).with(Field.REDISPATCH, true));
    }

    private Solved solve(Request next, Budget budget) {
        return Solved.asAsked(Solved.checked(next, data), budget);
    }

    /** Empty where the case lacks what a further request needs, such as costs. */
    private Optional<Solved> attempt(Request next, Budget budget) {
        try {
            return Optional.of(solve(next, budget));
        } catch (InputException lacking) {
            return Optional.empty();
        }
    }

    private Optional<Solved> clean(Request next, Budget budget) {
        return attempt(next, budget).filter(this::isClean);
    }

    private boolean isClean(Solved solved) {
        return solved.answer()
                .part(Cleanliness.class)
                .filter(clean -> underAc ? clean.underAc() : clean.inOwnModel())
                .isPresent();
    }

    /** What was proven with no change allowed says nothing of the request's own targets. */
    private static Answer unproven(Answer staying) {
        Optimum own = staying.part(Optimum.class).orElseThrow();
        return staying.withStatus(Status.FEASIBLE)
                .with(new Optimum(
                        own.objective(),
                        own.cost(),
                        null,
                        own.initialCost(),
                        own.lossesMw(),
                        null,
                        null,
                        own.targetViolations()));
    }

    /** {@code topCost} is the best that any attempt in the same model found. */
    private static Solved compared(Solved found, Optional<Solved> own) {
        Optimum optimum = found.answer().part(Optimum.class).orElseThrow();
        double topCost = own.filter(
                        other -> other.scenario().model() == found.scenario().model())
                .flatMap(other -> other.answer().part(Optimum.class))
                .filter(other -> other.targetViolations().isEmpty())
                .map(Optimum::cost)
                .orElse(optimum.cost());
        return new Solved(
                found.scenario(),
                found.answer()
                        .with(EmbeddedTask.compared(
                                optimum, Math.min(topCost, Objects.requireNonNullElse(optimum.topCost(), topCost)))));
    }

    private Solved explained(Solved found) {
        return EnsureSafeNotice.added(found, first, request);
    }

    /** The first model's plan, with its true verdict. */
    private Solved notClean(Optional<Solved> own, Budget budget) {
        Optional<String> limits = JobKind.of(first).startsAsItStands() || budget.isCancelled()
                ? Optional.empty()
                : LimitsToGive.atStart(Solved.checked(inTestModel(), data), budget.share(0.4));
        Solved best =
                own.orElseGet(() -> solve(asked(), budget.atLeast(LEAST_SECONDS).until(budget::isCancelled)));
        return isClean(best)
                ? best
                : best.noting("ensureSafe found no plan that is clean" + (underAc ? " under AC" : "")
                        + (best.answer().status().hasAnswer()
                                ? ". The plan here is only the best in " + first.model() + ", with its true verdict."
                                : ".")
                        + limits.map(text -> " " + text).orElse(""));
    }
}
