package gridstep.task.request;

import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a step's {@code pmax} columns do to a dispatch.
 *
 * @param grid the case as it was read
 * @param maxMw by generator row, from 1
 */
public record Availability(Grid grid, Map<Integer, Double> maxMw) {
    /** An optimiser's output may pass its limit by this much through rounding. */
    private static final double NOISE_MW = 1e-4;

    public List<Double> capped(List<Double> mw) {
        return IntStream.range(0, mw.size())
                .mapToObj(unit -> capped(unit, mw.get(unit)))
                .toList();
    }

    /** Names the outputs of a dispatch that are capped. */
    Optional<String> onCapped(String name, List<Double> mw) {
        int[] units = limited()
                .filter(unit -> Math.abs(mw.get(unit) - capped(unit, mw.get(unit))) > NOISE_MW)
                .toArray();
        return units.length == 0
                ? Optional.empty()
                : Optional.of("The series' pmax changes " + name + ": "
                        + Words.list(
                                units,
                                unit -> grid.generatorName(unit) + " gives " + Words.number(capped(unit, mw.get(unit)))
                                        + " MW instead of " + Words.number(mw.get(unit)))
                        + ".");
    }

    Optional<String> onUnitsOff() {
        int[] units = limited()
                .filter(unit ->
                        maxMw.getOrDefault(unit + 1, 0.0) < grid.generator(unit).minMw())
                .toArray();
        return units.length == 0
                ? Optional.empty()
                : Optional.of("Off at this step, as the series' pmax is below Pmin: "
                        + Words.list(units, grid::generatorName) + ".");
    }

    private IntStream limited() {
        return maxMw.keySet().stream()
                .mapToInt(row -> row - 1)
                .filter(unit -> grid.generator(unit).online())
                .sorted();
    }

    private double capped(int unit, double mw) {
        Double most = maxMw.get(unit + 1);
        if (most == null) {
            return mw;
        }
        Generator generator = grid.generator(unit);
        return generator
                .withOutput(mw, 0, generator.voltageSetpoint())
                .limitedTo(most)
                .outputMw();
    }
}
