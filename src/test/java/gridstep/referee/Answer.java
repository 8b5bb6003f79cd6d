package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.referee.Plan.Batch;
import java.util.ArrayList;
import java.util.List;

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
        return choosesTarget() && !question.minimisesLosses() ? question.dispatch(result, given) : given;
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

    private List<Batch> batches(JsonNode holder, Dispatch other) {
        List<Batch> batches = new ArrayList<>();
        for (JsonNode batch : holder.path("batches")) {
            int branches = Question.mask(batch.path("close")) | Question.mask(batch.path("open"));
            batches.add(new Batch(branches, question.dispatch(batch, other)));
        }
        return batches;
    }
}
