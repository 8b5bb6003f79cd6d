package gridstep.referee;

import gridstep.referee.Claim.Kind;
import gridstep.referee.Dispatches.Demand;
import gridstep.referee.Plan.Batch;
import gridstep.referee.Ranking.Score;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Judges, by trying every order, that a plan keeps the hard rules, that it is the best, or that there is none. */
final class PlanClaims {
    private static final double MOVEMENT_TOLERANCE_MW = 0.05;

    private final Answer answer;
    private final Question question;
    private final Orders orders;
    private final Ranking ranking;
    private final Map<List<Integer>, List<Dispatch>> cleanDispatches = new HashMap<>();

    private PlanClaims(Answer answer) {
        this.answer = answer;
        question = answer.question();
        orders = new Orders(question, answer.target());
        ranking = new Ranking(question, answer.dispatch(), answer.target());
    }

    static List<Claim> of(Answer answer) {
        if (answer.result().has("batches")) {
            return new PlanClaims(answer).onPlan(answer.plan());
        }
        boolean hasTarget = !answer.choosesTarget() || answer.result().has("targetOpen");
        return answer.status().equals("infeasible") && hasTarget ? new PlanClaims(answer).onNoPlan() : List.of();
    }

    private List<Claim> onPlan(Plan plan) {
        if (!keepsRules(plan)) {
            return List.of(new Claim(Kind.HARD_RULES, List.of("the plan breaks one, or ends at another target")));
        }
        Claim rules = new Claim(Kind.HARD_RULES, List.of());
        if (!answer.status().equals("optimal")) {
            return List.of(rules);
        }
        return List.of(rules, answer.isCoordinated() ? bestCoordinated(plan) : best(plan));
    }

    private List<Claim> onNoPlan() {
        if (question.says("task", "check")) {
            Plan given = answer.givenPlan();
            boolean broken = !keepsRules(given)
                    || (question.asks("redispatch")
                            ? given.batches().stream().anyMatch(batch -> !isBalancedAndInside(batch.dispatch()))
                            : ranking.score(given.order()).isEmpty());
            return List.of(Claim.that(Kind.BROKEN_RULE, broken, "the plan keeps every hard rule"));
        }
        // The target's dispatch may serve every batch of a coordinated plan, if the generators can give it.
        return question.asks("redispatch") && !isBalancedAndInside(answer.dispatch())
                ? List.of()
                : List.of(noRival(Kind.NO_PLAN, ranking::score));
    }

    private boolean isBalancedAndInside(Dispatch dispatch) {
        return dispatch.isInsideLimits(question.grid, 0)
                && question.solve(question.rankingModel(), dispatch, question.initial)
                        .filter(state -> state.balanced(dispatch).movedMw(dispatch) < 1e-3)
                        .isPresent();
    }

    private boolean keepsRules(Plan plan) {
        return orders.allows(plan.order())
                && IntStream.range(0, plan.batches().size())
                        .allMatch(index -> keepsClosingAngle(
                                plan.after(index), plan.batches().get(index)));
    }

    private boolean keepsClosingAngle(int before, Batch batch) {
        return new Ranking(question, batch.dispatch(), answer.target()).keepsClosingAngle(before, batch.branches());
    }

    private Claim best(Plan plan) {
        return ranking.score(plan.order())
                .map(own -> noRival(
                        Kind.BEST_PLAN,
                        order -> ranking.score(order).filter(rival -> rival.beats(own, Referee.TOLERANCE))))
                .orElse(new Claim(Kind.BEST_PLAN, List.of("a state of the plan has no solution")));
    }

    /** The rivals are plans with no violation, under the dispatches that {@link Dispatches} finds. */
    private Claim bestCoordinated(Plan plan) {
        double violation = answer.result().at("/metrics/violation").asDouble();
        Score own = new Score(
                0,
                violation,
                ranking.switchingCost(plan.order()),
                plan.movedMw(),
                plan.batches().size());
        List<Dispatch> known = Stream.concat(
                        Stream.of(plan.last(), plan.first()),
                        plan.batches().stream().map(Batch::dispatch))
                .toList();
        Dispatches dispatches = new Dispatches(question, known);
        return noRival(
                Kind.BEST_COORDINATED_PLAN,
                order -> Optional.of(order)
                        .filter(rival -> violation > 0 || ranking.switchingCost(rival) <= own.switchingCost())
                        .flatMap(rival -> leastMoving(plan, rival, dispatches))
                        .map(rival -> new Score(0, 0, ranking.switchingCost(order), rival.movedMw(), order.size()))
                        .filter(rival -> rival.beats(own, MOVEMENT_TOLERANCE_MW)));
    }

    /** Batch by batch, it keeps the least movement that leads to each clean dispatch. */
    private Optional<Plan> leastMoving(Plan ends, List<Integer> order, Dispatches dispatches) {
        Comparator<Plan> movement = Comparator.comparingDouble(Plan::movedMw);
        List<Plan> plans = List.of(new Plan(ends.initial(), ends.first(), List.of(), ends.last()));
        int open = ends.initial();
        for (int batch : order) {
            List<Plan> shorter = plans;
            plans = clean(open, batch, dispatches).stream()
                    .flatMap(dispatch ->
                            shorter.stream().map(plan -> plan.then(new Batch(batch, dispatch))).min(movement).stream())
                    .toList();
            open ^= batch;
        }
        return plans.stream().min(movement);
    }

    private List<Dispatch> clean(int before, int batch, Dispatches dispatches) {
        return cleanDispatches.computeIfAbsent(List.of(before, batch), key -> {
            List<Demand> demands = new ArrayList<>(List.of(new Demand(before, question.normal)));
            demands.addAll(Demand.ofBatch(question, before, batch));
            return dispatches
                    .meeting(demands)
                    .map(dispatch -> question.solve(question.plainModel(), dispatch, before)
                            .orElseThrow()
                            .balanced(dispatch))
                    .filter(dispatch -> keepsClosingAngle(before, new Batch(batch, dispatch)))
                    .toList();
        });
    }

    private Claim noRival(Kind kind, Function<List<Integer>, Optional<Score>> asRival) {
        Stream<String> rivals = orders.all().stream()
                .flatMap(order -> asRival.apply(order).stream()
                        .map(score -> "brute force finds "
                                + order.stream().map(Grid::rows).toList() + " with " + score));
        return new Claim(kind, rivals.limit(1).toList());
    }
}
