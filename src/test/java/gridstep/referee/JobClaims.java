package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Judges what the result of a {@link ControlRoomJob} calls safe, optimal or infeasible. */
final class JobClaims {
    private final ControlRoomJob job;
    private final Question question;
    private final JsonNode result;
    private final String status;
    private final JobTargets targets;

    JobClaims(ControlRoomJob job, JsonNode result) {
        this.job = job;
        this.result = result;
        question = job.question;
        status = result.path("status").asText();
        targets = new JobTargets(job);
    }

    List<Claim> all() {
        List<Claim> claims = new ArrayList<>();
        if (result.has("verdict")) {
            claims.addAll(ofPlan());
        }
        boolean chosen = !job.request.has("targetOpen");
        if (chosen && status.equals("infeasible") && !result.has("targetOpen")) {
            claims.add(new Claim(Claim.Kind.NO_TARGET, rivals(open -> true, open -> Double.POSITIVE_INFINITY)));
        }
        // Under AC, ensureSafe may have gone on to the limited flow.
        if (chosen && status.equals("optimal") && !(question.asks("ensureSafe") && question.plainModel() == Model.AC)) {
            claims.add(new Claim(Claim.Kind.BEST_TARGET, ofTarget(Question.mask(result.get("targetOpen")))));
        }
        if (!chosen && status.equals("infeasible") && !question.asks("redispatch")) {
            double least = new JobPlans(job, Question.mask(job.request.get("targetOpen"))).leastViolation();
            claims.add(Claim.that(Claim.Kind.NO_PLAN, Double.isInfinite(least), "brute force finds a plan"));
        }
        return claims;
    }

    private List<Claim> ofPlan() {
        Dispatch last = question.dispatch(result, job.given);
        Dispatch first = question.dispatch(
                result.path("initialDispatchMw"),
                result.path("initialDispatchMvar"),
                result.path("initialVoltageSetpoints"),
                last);
        Plan plan = new Plan(job.initial, first, new Answer(question, result).batches(result, last), last);
        JobPlans plans = new JobPlans(job, Question.mask(result.get("targetOpen")));
        List<Claim> claims = new ArrayList<>(List.of(new Claim(Claim.Kind.HARD_RULES, plans.brokenRules(plan))));
        if (!result.at("/verdict/level").asText().equals("unsafe")) {
            boolean fromGiven = !job.startsAsItStands()
                    || job.grid
                            .online()
                            .allMatch(unit -> job.grid.isReference(
                                            job.grid.generators().get(unit).bus())
                                    || Math.abs(first.mw().get(unit)
                                                    - job.given.mw().get(unit))
                                            < 1e-6);
            claims.add(new Claim(
                    Claim.Kind.SAFE,
                    fromGiven ? plans.dangers(plan) : List.of("it does not start from the given dispatch")));
        }
        if (status.equals("optimal")
                && !job.choosesDispatch()
                && !result.has("initialDispatchMw")
                && !question.asks("ensureSafe")) {
            double least = plans.leastViolation();
            claims.add(Claim.that(
                    Claim.Kind.BEST_PLAN,
                    result.at("/metrics/violation").asDouble() < least + Referee.TOLERANCE,
                    "an order has the violation " + least));
        }
        return claims;
    }

    private List<String> ofTarget(int target) {
        double cost = result.get("cost").asDouble();
        double slack = 1e-5 + (question.plainModel() == Model.DC ? 2e-6 : 2e-4) * Math.abs(cost);
        if (!job.allows(target)) {
            return List.of("the target breaks a rule");
        }
        OptionalDouble own = targets.value(target);
        boolean exact = !job.choosesDispatch()
                || (question.plainModel() == Model.DC && !result.has("topCost") && targets.isExact(target));
        if (exact && (own.isEmpty() || Math.abs(own.getAsDouble() - cost) > slack)) {
            return List.of("the target's value is " + own);
        }
        double load = job.suppliedMw(target);
        return rivals(
                open -> job.suppliedMw(open) > load - 1e-9,
                open -> job.suppliedMw(open) > load + 1e-9
                        ? Double.POSITIVE_INFINITY
                        : job.changes(open) < job.changes(target) && exact ? cost + 1e-9 : cost - slack);
    }

    /** A rival of {@code embedded} needs a plan with no violation, which is known only at the given dispatch. */
    private List<String> rivals(IntPredicate among, IntToDoubleFunction ceiling) {
        boolean embedded = question.says("task", "embedded") || result.has("topCost");
        return job.targets()
                .filter(among)
                .filter(open -> !embedded || !job.choosesDispatch())
                .filter(open -> targets.value(open).orElse(Double.POSITIVE_INFINITY) < ceiling.applyAsDouble(open))
                .filter(open -> !embedded || isReachable(open))
                .limit(1)
                .mapToObj(open -> "brute force finds " + Grid.rows(open) + " at " + targets.value(open))
                .toList();
    }

    private boolean isReachable(int open) {
        JobPlans plans = new JobPlans(job, open);
        return !question.asks("ensureSafe") && plans.excess(open, question.normal) == 0 && plans.leastViolation() == 0;
    }
}
