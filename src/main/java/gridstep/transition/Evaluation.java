package gridstep.transition;

import java.util.List;

/** A plan that keeps every hard rule, with its figures. */
public record Evaluation(Plan plan, Score score, List<EvaluatedBatch> steps) {}
