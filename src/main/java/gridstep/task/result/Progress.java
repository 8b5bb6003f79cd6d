package gridstep.task.result;

import org.jspecify.annotations.Nullable;

/**
 * How a running request stands.
 *
 * @param stage what is being done, in words
 * @param best the best value so far of what the stage minimises
 * @param bound no answer is better than this
 */
public record Progress(
        String stage, @Nullable Double best, @Nullable Double bound, double seconds) {}
