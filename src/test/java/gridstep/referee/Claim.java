package gridstep.referee;

import java.util.List;

/** Something that a result asserts, and all that the referee has against it. */
record Claim(Kind kind, List<String> objections) {
    enum Kind {
        FLOW,
        SAFE,
        SAFE_WITH_NOTICES,
        CLEAN,
        CAN_STAY,
        SAFE_WAY_BACK,
        HARD_RULES,
        BEST_PLAN,
        BEST_COORDINATED_PLAN,
        NO_PLAN,
        BROKEN_RULE,
        BEST_TARGET,
        BOUND,
        NO_TARGET
    }

    static Claim that(Kind kind, boolean holds, String otherwise) {
        return new Claim(kind, holds ? List.of() : List.of(otherwise));
    }
}
