package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.referee.Claim.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Judges each place where a result says that something is safe, and the flows that it shows. */
final class SafetyClaims {
    private final Answer answer;
    private final Question question;
    private final Referee referee;

    SafetyClaims(Answer answer) {
        this.answer = answer;
        question = answer.question();
        referee = new Referee(question);
    }

    List<Claim> all() {
        JsonNode result = answer.result();
        if (!result.has("verdict")) {
            return result.has("flowsMw") ? List.of(flow(result.get("flowsMw"))) : List.of();
        }
        Plan plan = answer.plan();
        List<Claim> claims = new ArrayList<>(verdict(result.at("/verdict/level").asText(), plan));
        if (answer.isCalledClean() && question.safetyModels().size() == 1) {
            claims.add(new Claim(Kind.CLEAN, referee.flaws(plan)));
        }
        for (int index = 0; index < plan.batches().size(); index++) {
            JsonNode wayBack = result.get("batches").get(index).path("wayBack");
            if (wayBack.path("canStay").asBoolean()) {
                Dispatch dispatch = plan.batches().get(index).dispatch();
                claims.add(new Claim(Kind.CAN_STAY, referee.dangersOfStaying(plan.after(index + 1), dispatch)));
            }
            for (JsonNode route : wayBack.path("routes")) {
                if (route.path("safe").asBoolean()) {
                    claims.add(wayBack(answer.wayBack(index, route)));
                }
            }
        }
        return claims;
    }

    private List<Claim> verdict(String level, Plan plan) {
        return switch (level) {
            case "unsafe" -> List.of();
            case "safe with notices" -> List.of(new Claim(Kind.SAFE_WITH_NOTICES, referee.dangers(plan)));
            case "safe" ->
                List.of(new Claim(
                        Kind.SAFE,
                        Stream.concat(referee.dangers(plan).stream(), referee.cautions(plan).stream())
                                .toList()));
            default -> throw new AssertionError("The referee knows no verdict \"" + level + "\".");
        };
    }

    private Claim wayBack(Plan route) {
        return new Claim(
                Kind.SAFE_WAY_BACK,
                route.target() == question.initial
                        ? referee.dangersOnTheWay(route)
                        : List.of("it does not lead to the start"));
    }

    private Claim flow(JsonNode flowsMw) {
        boolean agrees = question.solve(question.rankingModel(), question.givenDispatch(), question.initial)
                .filter(state -> question.grid
                        .branchIndices()
                        .allMatch(branch ->
                                Math.abs(flowsMw.get(branch).asDouble() / Grid.BASE_MVA - state.ends[branch].fromP())
                                        < Referee.TOLERANCE))
                .isPresent();
        return Claim.that(Kind.FLOW, agrees, "the flows differ");
    }
}
