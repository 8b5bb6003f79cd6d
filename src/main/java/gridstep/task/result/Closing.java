package gridstep.task.result;

import org.jspecify.annotations.Nullable;

/** The widest differences across a branch's open breaker, over every order in which its batch can operate. */
public record Closing(int branch, double angleDeg, @Nullable Double voltagePercent) {}
