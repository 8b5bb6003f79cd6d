package gridstep.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Scenarios of one grid: its loads and available generation, step by step.
 *
 * @param identified the columns that name equipment by identifier, which count once they are {@link #resolvedIn} a grid
 */
public record Series(List<Step> steps, List<Column> identified) {

    public Series {
        steps = List.copyOf(steps);
        identified = List.copyOf(identified);
    }

    public Series(List<Step> steps) {
        this(steps, List.of());
    }

    /**
     * @param quantity pd, qd or pmax
     * @param values one for each step
     */
    public record Column(String quantity, String identifier, List<Double> values) {}

    /** The same series with bus numbers and generator rows in place of identifiers. */
    public Series resolvedIn(Grid grid) {
        if (identified.isEmpty()) {
            return this;
        }
        Identifiers identifiers = new Identifiers(grid);
        List<Step> resolved = new ArrayList<>();
        for (Step step : steps) {
            int row = resolved.size();
            resolved.add(new Step(
                    step.time,
                    step.scale,
                    completed(step.loadMw, "pd", row, identifiers),
                    completed(step.loadMvar, "qd", row, identifiers),
                    completed(step.maxMw, "pmax", row, identifiers)));
        }
        return new Series(resolved);
    }

    private Map<Integer, Double> completed(
            Map<Integer, Double> numbered, String quantity, int row, Identifiers identifiers) {
        Map<Integer, Double> values = new HashMap<>(numbered);
        Identifiers.Kind kind = quantity.equals("pmax") ? Identifiers.Kind.GENERATOR : Identifiers.Kind.BUS;
        for (Column column : identified) {
            try {
                if (column.quantity.equals(quantity)
                        && values.put(identifiers.require(kind, column.identifier), column.values.get(row)) != null) {
                    throw new InputException("another column is for the same equipment.");
                }
            } catch (InputException refusal) {
                throw refusal.in("The series' column " + quantity + ":" + column.identifier);
            }
        }
        return values;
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
