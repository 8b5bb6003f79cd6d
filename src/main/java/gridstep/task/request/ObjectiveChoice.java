package gridstep.task.request;

import gridstep.grid.Cost;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.opf.Objective;
import gridstep.task.Field;
import gridstep.task.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The request's {@code objective}. */
public enum ObjectiveChoice {
    COST("cost"),
    LOSSES("losses"),
    OVERLOAD("overload"),
    MOVED_MW("movedMw");

    private final String word;

    ObjectiveChoice(String word) {
        this.word = word;
    }

    public static List<String> names() {
        return Arrays.stream(values()).map(ObjectiveChoice::toString).toList();
    }

    public static Optional<ObjectiveChoice> given(Request request) {
        return request.find(Field.OBJECTIVE).map(name -> values()[names().indexOf(name)]);
    }

    /** The request's own, or else the default. */
    static ObjectiveChoice of(Request request, boolean radial) {
        return given(request).orElse(radial ? LOSSES : COST);
    }

    public boolean choosesDispatch() {
        return this == COST || this == MOVED_MW;
    }

    /** Whether it relieves a start that may be outside its limits. */
    public boolean relieves() {
        return this == OVERLOAD || this == MOVED_MW;
    }

    /** The grid whose generators' costs are this objective's: for {@code movedMw}, |Pg − Pg₀|. A DC link moves both its ends. */
    Grid priced(Grid grid, Supplier<Dispatch> given) {
        if (this != MOVED_MW) {
            return grid;
        }
        Dispatch from = given.get();
        double[] slopes = new double[grid.generators().size()];
        Arrays.fill(slopes, 0, grid.generatorRows(), 1);
        grid.dcLines().forEach(line -> slopes[line.fromEnd()] = 2 - line.lossShare());
        return grid.withGenerators(IntStream.range(0, slopes.length)
                .mapToObj(index -> grid.generator(index).withCost(distance(from.mw(index), slopes[index])))
                .toList());
    }

    /** @param normal the limits whose ratings an overload is measured from */
    Objective objective(Limits normal) {
        return switch (this) {
            case COST -> Objective.cost();
            case LOSSES -> new Objective.Losses();
            case OVERLOAD -> new Objective.Overload(normal);
            case MOVED_MW -> Objective.movedMw();
        };
    }

    private static Cost distance(double mw, double slope) {
        return slope == 0
                ? Cost.Polynomial.FREE
                : new Cost.Piecewise(
                        List.of(new Cost.Point(mw - 1, slope), new Cost.Point(mw, 0), new Cost.Point(mw + 1, slope)));
    }

    @Override
    public String toString() {
        return word;
    }
}
