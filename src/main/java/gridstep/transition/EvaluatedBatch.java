package gridstep.transition;

import gridstep.flow.State;

/**
 * One batch as the evaluator found it, under the batch's dispatch.
 *
 * @param emergencyTerm what the partial check charges, in millionths
 */
public record EvaluatedBatch(Batch batch, State before, State after, long emergencyTerm, Partials partials) {}
