package gridstep.transition.program;

import gridstep.flow.limits.LimitCheck;
import gridstep.transition.Ranking;
import gridstep.transition.Score;
import java.util.List;
import java.util.stream.Stream;

/** The terms of the paper's objective H′, in the order in which they are minimised. H_n only breaks the last one's ties. */
enum Rank {
    VIOLATION("violation"),
    SWITCHING_COST("switching cost"),
    SHAPE("boundedness and volatility");

    /** The evaluator's excess drops each overshoot below 1e-6 and is rounded, and a program's does neither. */
    private static final double ROUNDING = 2e-5;

    /** What a solver can tell apart in a sum of big-M terms. */
    private static final double PRECISION = 1e-6;

    private final String words;

    Rank(String words) {
        this.words = words;
    }

    List<Rank> earlier() {
        return Stream.of(values()).takeWhile(rank -> rank != this).toList();
    }

    String stage() {
        return "Minimising the " + words;
    }

    /** As the evaluator found it. */
    double of(Score score, Ranking ranking) {
        return switch (this) {
            case VIOLATION -> score.violation() * LimitCheck.RESOLUTION;
            case SWITCHING_COST -> score.switchingCost();
            case SHAPE -> ranking.shape(score);
        };
    }

    /** The highest objective in a program of a plan that is no worse than the value on the power flows. */
    double ceiling(double value) {
        return value + (this == VIOLATION ? ROUNDING : precision(value));
    }

    /** Whether a program's bound shows that no plan is better than the value. */
    boolean isMet(double value, double bound) {
        return bound >= value - precision(value);
    }

    private double precision(double value) {
        return switch (this) {
            case VIOLATION -> 2 * PRECISION;
            case SWITCHING_COST -> PRECISION / 100 * value;
            case SHAPE -> PRECISION * (1 + value);
        };
    }
}
