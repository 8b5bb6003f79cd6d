package gridstep.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scenarios of one grid: its loads and available generation, step by step. */
public record Series(List<Step> steps) {

    public Series {
        steps = List.copyOf(steps);
    }

    /**
     * One scenario.
     *
     * @param time a label, empty if there is none
     * @param scale multiplies every load that is not replaced
     * @param loadMw replaced loads, by bus number
     * @param maxMw replaced generator limits, by row from 1
     */
    public record Step(
            String time,
            double scale,
            Map<Integer, Double> loadMw,
            Map<Integer, Double> loadMvar,
            Map<Integer, Double> maxMw) {

        public Step {
            loadMw = Map.copyOf(loadMw);
            loadMvar = Map.copyOf(loadMvar);
            maxMw = Map.copyOf(maxMw);
        }

        public Grid applyTo(Grid grid) {
            return grid.withBuses(loaded(grid)).withGenerators(limited(grid));
        }

        private List<Bus> loaded(Grid grid) {
            Map<Integer, Double> mw = new HashMap<>(loadMw);
            Map<Integer, Double> mvar = new HashMap<>(loadMvar);
            List<Bus> buses = new ArrayList<>();
            for (Bus bus : grid.buses()) {
                Double ownMw = mw.remove(bus.number());
                Double ownMvar = mvar.remove(bus.number());
                buses.add(bus.withLoad(
                        ownMw == null ? scale * bus.loadMw() : ownMw,
                        ownMvar == null ? scale * bus.loadMvar() : ownMvar));
            }
            mw.putAll(mvar);
            if (!mw.isEmpty()) {
                int unknown = mw.keySet().stream().sorted().toList().get(0);
                throw new InputException(
                        "The series gives a load for bus " + unknown + ", which the case does not have.");
            }
            return buses;
        }

        private List<Generator> limited(Grid grid) {
            List<Generator> generators = new ArrayList<>(grid.generators());
            maxMw.forEach((row, mw) -> {
                if (row < 1 || row > grid.generatorRows()) {
                    throw new InputException("The series has a column pmax:" + row + ", but the case has "
                            + Words.count(grid.generatorRows(), "generator.", "generators."));
                }
                generators.set(row - 1, generators.get(row - 1).limitedTo(mw));
            });
            return generators;
        }
    }

    /** The scenario in the given row, counted from 1. */
    public Step step(int row) {
        if (row < 1 || row > steps.size()) {
            throw new InputException("There is no step " + row + ": the series has steps 1 to " + steps.size() + ".");
        }
        return steps.get(row - 1);
    }
}
