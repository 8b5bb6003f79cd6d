package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.referee.Claim.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Judges what a result says is proven of a chosen target: its bound, that it is the best, or that there is none. */
final class TargetClaims {
    private final Answer answer;
    private final Question question;
    private final JsonNode result;
    private final Targets targets;

    TargetClaims(Answer answer) {
        this.answer = answer;
        question = answer.question();
        result = answer.result();
        targets = new Targets(answer, question, new Dispatches(question, List.of(answer.dispatch())));
    }

    List<Claim> all() {
        List<Claim> claims = new ArrayList<>();
        if (answer.choosesTarget() && answer.status().equals("infeasible") && !result.has("targetOpen")) {
            claims.add(noneBelow(Kind.NO_TARGET, open -> Double.POSITIVE_INFINITY));
        }
        if (result.has("bound")) {
            claims.add(noneBelow(
                    Kind.BOUND, open -> clearlyBelow(result.get("bound").asDouble())));
        }
        if (answer.choosesTarget() && answer.status().equals("optimal")) {
            List<String> flaws = flaws();
            claims.add(
                    flaws.isEmpty() ? noneBelow(Kind.BEST_TARGET, this::ceiling) : new Claim(Kind.BEST_TARGET, flaws));
        }
        return claims;
    }

    private Claim noneBelow(Kind kind, IntToDoubleFunction ceiling) {
        return new Claim(
                kind,
                targets.below(ceiling).map(rival -> "brute force finds " + rival).stream()
                        .toList());
    }

    private List<String> flaws() {
        int open = answer.target();
        if (!targets.allows(open)
                || !targets.dispatches().meets(answer.dispatch(), targets.demands(open), 10 * Referee.TOLERANCE)) {
            return List.of("the target breaks a rule or a limit");
        }
        if (question.says("task", "embedded") && result.at("/metrics/violation").asDouble() > 0) {
            return List.of("the way to the target has a violation");
        }
        double cost = targets.dispatches().cost(answer.dispatch(), open);
        double stated = result.get("cost").asDouble();
        return cost < clearlyBelow(stated) || stated < clearlyBelow(cost)
                ? List.of("the target costs " + cost)
                : List.of();
    }

    /** With fewer changes a tie is enough. Only an exact search can be held to that. */
    private double ceiling(int open) {
        double cost = result.get("cost").asDouble();
        boolean fewer =
                Integer.bitCount(question.initial ^ open) < Integer.bitCount(question.initial ^ answer.target());
        return fewer && question.plainModel() != Model.LPAC ? cost + 1e-7 * Math.abs(cost) : clearlyBelow(cost);
    }

    /** By twice the gap that {@code optimal} allows. */
    private double clearlyBelow(double cost) {
        return cost - (question.plainModel() == Model.DC ? 2e-6 : 2e-4) * Math.abs(cost);
    }
}
