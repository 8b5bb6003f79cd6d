package gridstep.task.result;

import org.jspecify.annotations.Nullable;

/**
 * The widest differences across a branch's open breaker, over every order in which its batch can operate.
 *
 * @param ontoDead true if one side is dead until it closes, so that there is no difference to speak of; else absent
 */
public record Closing(
        int branch,
        double angleDeg,
        @Nullable Double voltagePercent,
        @Nullable Boolean ontoDead) {}
