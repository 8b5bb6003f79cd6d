package gridstep.task.mapping;

import gridstep.grid.Words;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.request.Model;
import gridstep.task.request.ProblemFactory;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import java.util.ArrayList;
import java.util.List;

/** The limits of a request, its defaults included, within which an answer is proven best. */
public final class Restrictions {
    private Restrictions() {}

    /** "proven best with at most 4 changes and at most 2 extra actions", or "not proven best". */
    public static String proof(Request request, Result result) {
        if (result.status() != Status.OPTIMAL) {
            return "not proven best";
        }
        List<String> limits = new ArrayList<>();
        result.optimum().ifPresent(optimum -> limits.addAll(onTarget(request, isRadial(request, result, optimum))));
        result.transition()
                .ifPresent(plan -> limits.addAll(onOrder(
                        request,
                        plan.batches().stream()
                                .mapToInt(batch ->
                                        batch.close().size() + batch.open().size())
                                .sum())));
        limits.addAll(onBranches(request));
        return "proven best " + phrase(limits);
    }

    /** "with at most 4 changes". */
    public static String ofTarget(Request request, boolean radial) {
        List<String> limits = onTarget(request, radial);
        limits.addAll(onBranches(request));
        return phrase(limits);
    }

    /** A result does not say whether its grid is a feeder, unless its model or its default objective does. */
    private static boolean isRadial(Request request, Result result, Optimum optimum) {
        return result.model()
                        .map(Model::named)
                        .filter(Model::reconfiguresFeeders)
                        .isPresent()
                || (optimum.measuresLosses() && !request.has(Field.OBJECTIVE));
    }

    private static List<String> onTarget(Request request, boolean radial) {
        List<String> limits = new ArrayList<>();
        if (radial) {
            limits.add("no loop");
        }
        if (!radial || request.has(Field.MAX_CHANGES)) {
            limits.add(atMost(
                    request.find(Field.MAX_CHANGES).orElse(ProblemFactory.DEFAULT_CHANGES), "change", "changes"));
        }
        if (request.get(Field.RATING_MARGIN) > 0 || request.get(Field.VOLTAGE_MARGIN) > 0) {
            limits.add("the margins kept");
        }
        if (request.get(Field.MIN_IN_SERVICE) > 0) {
            limits.add("at least " + Words.count(request.get(Field.MIN_IN_SERVICE), "branch", "branches") + " closed");
        }
        if (request.get(Field.SECURE_TARGET)) {
            limits.add("N-1 security");
        }
        return limits;
    }

    private static List<String> onOrder(Request request, int actions) {
        List<String> limits =
                new ArrayList<>(List.of(atMost(ProblemFactory.extraActions(request), "extra action", "extra actions")));
        int size = request.get(Field.MAX_BATCH_SIZE);
        if (request.has(Field.MAX_BATCH_SIZE) || actions + ProblemFactory.extraActions(request) > size) {
            limits.add(atMost(size, "action", "actions") + " in a batch");
        }
        request.find(Field.MAX_BATCHES).ifPresent(most -> limits.add(atMost(most, "batch", "batches")));
        request.find(Field.MAX_CLOSING_ANGLE_DEG)
                .ifPresent(most -> limits.add("closing angles up to " + Words.number(most) + "°"));
        if (request.get(Field.SECURE_PATH)) {
            limits.add("N-1 security between batches");
        }
        if (request.has(Field.AGENTS)) {
            limits.add("one agent for each batch");
        }
        return limits;
    }

    private static List<String> onBranches(Request request) {
        List<String> limits = new ArrayList<>();
        request.find(Field.SWITCHABLE)
                .ifPresent(rows -> limits.add(
                        Words.count(rows.stream().distinct().count(), "switchable branch", "switchable branches")));
        request.find(Field.AGENTS)
                .filter(agents -> !agents.byArea())
                .ifPresent(agents -> limits.add("only the agents' branches"));
        return limits;
    }

    private static String atMost(int count, String one, String many) {
        return count == 0 ? "no " + one : "at most " + Words.count(count, one, many);
    }

    private static String phrase(List<String> limits) {
        return "with " + Words.list(limits);
    }
}
