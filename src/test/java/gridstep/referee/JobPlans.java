package gridstep.referee;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The hard rules and the dangers of the plans of a {@link ControlRoomJob} to one target. */
record JobPlans(ControlRoomJob job, int target) {
    /** Supply at every partial execution, in every order of the breakers. */
    boolean keepsSupply(int before, int batch) {
        int atStart = job.supplied(job.initial);
        int atTarget = job.supplied(target);
        return Grid.subsets(batch).allMatch(done -> {
            int open = before ^ done;
            int changed = job.supplied(open) ^ atStart;
            return job.keeps(atStart & atTarget, open)
                    && (job.supplied(open) & ~atStart & ~atTarget) == 0
                    && Grid.members(batch & ~done)
                            .allMatch(next -> (changed & ~(job.supplied(open ^ 1 << next) ^ atStart)) == 0);
        });
    }

    List<String> brokenRules(Plan plan) {
        List<String> broken = new ArrayList<>();
        for (int i = 0; i < plan.batches().size(); i++) {
            Plan.Batch batch = plan.batches().get(i);
            if (!keepsSupply(plan.after(i), batch.branches())) {
                broken.add("batch " + (i + 1) + " breaks the rule of supply");
            }
            if ((batch.branches() & ~job.operable()) != 0) {
                broken.add("batch " + (i + 1) + " operates what it may not");
            }
            int between = plan.after(i);
            if (i > 0
                    && !Stream.of(batch, plan.batches().get(i - 1))
                            .allMatch(own -> isSecure(plan, between, own.dispatch()))) {
                broken.add("the topology before batch " + (i + 1) + " is not secure");
            }
        }
        return plan.target() == target ? broken : List.of("it does not reach the target");
    }

    /** What makes a plan unsafe. */
    List<String> dangers(Plan plan) {
        List<String> dangers = new ArrayList<>();
        for (Model model : job.question.safetyModels()) {
            List<Plan.Moment> moments = plan.moments();
            for (Plan.Moment moment : moments.subList(0, moments.size() - 1)) {
                danger(model, moment, onTheWay(limitsOf(moment.phase()), model, plan.first()))
                        .ifPresent(dangers::add);
            }
            danger(model, moments.get(moments.size() - 1), job.question.normal).ifPresent(dangers::add);
            job.securedOutages(target)
                    .forEach(outage -> (job.splits(target, outage)
                                    ? Optional.of("an outage splits the target")
                                    : danger(
                                            model,
                                            new Plan.Moment(Plan.Phase.OUTAGE, target | 1 << outage, plan.last()),
                                            job.question.emergency))
                            .ifPresent(dangers::add));
        }
        return dangers;
    }

    /** The least violation of any order of the necessary actions, at the given dispatch. Infinite if none keeps the hard rules. */
    double leastViolation() {
        return toGo(job.initial, Plan.fixed(job.initial, job.given, List.of(job.initial ^ target)), new HashMap<>());
    }

    private double toGo(int open, Plan ends, Map<Integer, Double> known) {
        if (open != target && !known.containsKey(open)) {
            known.put(
                    open,
                    Grid.subsets(open ^ target)
                            .filter(batch -> batch != 0
                                    && Integer.bitCount(batch)
                                            <= job.request.path("maxBatchSize").asInt(10)
                                    && keepsSupply(open, batch))
                            .filter(batch -> (open ^ batch) == target || isSecure(ends, open ^ batch, job.given))
                            .mapToDouble(batch -> Plan.partialExecutions(open, batch)
                                            .mapToDouble(partial -> excess(partial, job.question.emergency))
                                            .max()
                                            .orElse(0)
                                    + ((open ^ batch) == target ? 0 : excess(open ^ batch, job.question.normal))
                                    + toGo(open ^ batch, ends, known))
                            .min()
                            .orElse(Double.POSITIVE_INFINITY));
        }
        return known.getOrDefault(open, 0.0);
    }

    double excess(int open, Limits limits) {
        Model model = job.question.rankingModel();
        return job.solve(model, job.given, open)
                .map(onTheWay(limits, model, job.given)::excess)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean isSecure(Plan plan, int open, Dispatch dispatch) {
        return !job.question.asks("securePath")
                || job.outages(open)
                        .allMatch(outage -> !breaks(open, dispatch, outage, Referee.TOLERANCE)
                                || breaks(job.initial, plan.first(), outage, 0)
                                || breaks(target, plan.last(), outage, 0));
    }

    private boolean breaks(int open, Dispatch dispatch, int outage, double tolerance) {
        return job.outages(open).anyMatch(branch -> branch == outage)
                && !job.splits(open, outage)
                && job.solve(job.question.safetyModels().get(0), dispatch, open | 1 << outage)
                        .map(state ->
                                job.question.emergency.breach(state, tolerance).isPresent())
                        .orElse(true);
    }

    private Limits limitsOf(Plan.Phase phase) {
        return switch (phase) {
            case START, PARTIAL, OUTAGE -> job.question.emergency;
            case RAMP -> job.question.onRamp;
            case REST -> job.question.normal;
        };
    }

    private Limits onTheWay(Limits limits, Model model, Dispatch first) {
        return job.solve(model, first, job.initial)
                .filter(any -> job.startsAsItStands())
                .map(limits::widenedTo)
                .orElse(limits);
    }

    private Optional<String> danger(Model model, Plan.Moment moment, Limits limits) {
        return job.solve(model, moment.dispatch(), moment.open())
                .map(state -> limits.breach(state, Referee.TOLERANCE))
                .orElse(Optional.of("there is no solution"))
                .map(breach -> moment + ": under " + model + ", " + breach);
    }
}
