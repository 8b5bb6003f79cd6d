package gridstep.referee;

import java.util.List;
import java.util.stream.IntStream;

/** MW, MVAr and voltage setpoints, by generator. */
record Dispatch(List<Double> mw, List<Double> mvar, List<Double> setpoints) {
    /** The point at a share of the straight line to another dispatch. */
    Dispatch toward(Dispatch other, double share) {
        return new Dispatch(
                between(mw, other.mw, share),
                between(mvar, other.mvar, share),
                between(setpoints, other.setpoints, share));
    }

    Dispatch withMw(List<Double> other) {
        return new Dispatch(other, mvar, setpoints);
    }

    double movedMw(Dispatch other) {
        return IntStream.range(0, mw.size())
                .mapToDouble(unit -> Math.abs(mw.get(unit) - other.mw.get(unit)))
                .sum();
    }

    boolean isInsideLimits(Grid grid, double toleranceMw) {
        return grid.online()
                .allMatch(unit -> grid.generators().get(unit).active().holds(mw.get(unit), toleranceMw));
    }

    private static List<Double> between(List<Double> from, List<Double> to, double share) {
        return IntStream.range(0, from.size())
                .mapToObj(unit -> from.get(unit) + share * (to.get(unit) - from.get(unit)))
                .toList();
    }
}
