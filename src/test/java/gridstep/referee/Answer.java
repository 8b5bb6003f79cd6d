package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.referee.Plan.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A result's JSON. Where the request gives the target or a dispatch, the referee takes the request's word for it. */
record Answer(Question question, JsonNode result) {
    String status() {
        return result.path("status").asText();
    }

    boolean choosesTarget() {
        return question.says("task", "top")
                || question.says("task", "embedded")
                || (question.says("task", "ott") && !question.request.has("targetOpen"));
    }

    boolean isCoordinated() {
        return result.has("initialDispatchMw");
    }

    /** Whether the target is the best of those that can be reached, as {@code embedded} and {@code ensureSafe} choose it. */
    boolean isEmbedded() {
        return question.says("task", "embedded") || result.has("topCost");
    }

    /** Whether {@code ensureSafe} gives the plan as clean. */
    boolean isCalledClean() {
        return question.asks("ensureSafe")
                && !question.says("task", "check")
                && !result.get("notices").toString().contains("found no plan that is clean");
    }

    int target() {
        if (choosesTarget()) {
            return Question.mask(result.get("targetOpen"));
        }
        return question.request.has("targetOpen")
                ? Question.mask(question.request.get("targetOpen"))
                : givenPlan().target();
    }

    Dispatch dispatch() {
        Dispatch given = question.givenDispatch();
        boolean leftOpen = question.asks("ensureSafe")
                && isCoordinated()
                && Stream.of("dispatchMw", "dispatchMvar", "voltageSetpoints").noneMatch(question.request::has);
        return (choosesTarget() && !question.minimisesLosses()) || leftOpen ? question.dispatch(result, given) : given;
    }

    Plan plan() {
        JsonNode mw = (isCoordinated() && question.request.has("initialDispatchMw") ? question.request : result)
                .path("initialDispatchMw");
        Dispatch first = question.dispatch(
                mw, result.path("initialDispatchMvar"), result.path("initialVoltageSetpoints"), dispatch());
        return new Plan(question.initial, first, batches(result, dispatch()), dispatch());
    }

    /** The plan of a {@code check} request. */
    Plan givenPlan() {
        Dispatch given = question.givenDispatch();
        return new Plan(question.initial, given, batches(question.request, given), given);
    }

    /** A route back from a batch, counted from 0. It ends with the generators where they started. */
    Plan wayBack(int index, JsonNode route) {
        Plan plan = plan();
        int failed = route.has("failedBranch") ? 1 << (route.get("failedBranch").asInt() - 1) : 0;
        Dispatch dispatch = plan.batches().get(index).dispatch();
        return new Plan(plan.after(index + 1) ^ failed, dispatch, batches(route, dispatch), plan.first());
    }

    List<Batch> batches(JsonNode holder, Dispatch other) {
        List<Batch> batches = new ArrayList<>();
        for (JsonNode batch : holder.path("batches")) {
            int branches = Question.mask(batch.path("close")) | Question.mask(batch.path("open"));
            batches.add(new Batch(branches, question.dispatch(batch, other)));
        }
        return batches;
    }
}
