package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Draws a request for a grid: any task, any model, and a few of the options. */
final class RandomRequest {
    private static final List<String> TASKS = List.of(
            "flow",
            "top",
            "top",
            "ott",
            "ott",
            "ott",
            "ott",
            "ott",
            "ott",
            "ott",
            "embedded",
            "embedded",
            "check",
            "check",
            "check");

    private final Dice dice;
    private final Grid grid;
    private final String task;
    private final String model;
    private final Map<String, Object> fields = new LinkedHashMap<>();

    private RandomRequest(Dice dice, Grid grid) {
        this.dice = dice;
        this.grid = grid;
        task = dice.among(TASKS);
        model = dice.among(
                grid.baseKv() < 100
                        ? List.of("distflow", "distflow", "distflow", "distflow", "ac", "ac", "dc", "lpac")
                        : List.of(
                                "dc",
                                "dc",
                                "dc",
                                "dc",
                                "dc",
                                "dc",
                                "dc",
                                "lpac",
                                "lpac",
                                "ac",
                                "ac",
                                "ac",
                                "distflow"));
    }

    /** @param grid after its series, if it has one */
    static JsonNode draw(Dice dice, Grid grid, boolean hasSeries) {
        RandomRequest request = new RandomRequest(dice, grid);
        request.fields.put("task", request.task);
        request.fields.put("model", request.model);
        request.maybe("step", hasSeries ? 1 : 0, () -> 1);
        request.drawStart();
        request.drawLimits();
        request.drawRules();
        request.drawMethod();
        request.drawMove();
        request.maybe("ensureSafe", request.model.equals("ac") ? 0.5 : 0.2, () -> true);
        return request.json();
    }

    private void drawStart() {
        maybe("initialOpen", 0.1, () -> Grid.rows(changed(grid.open(), 1)));
        maybe("dispatchMw", 0.25, this::mw);
        maybe(
                "dispatchMvar",
                0.1,
                () -> grid.generators().stream()
                        .map(unit -> unit.reactive().at(dice.between(0.4, 0.6)))
                        .toList());
        maybe(
                "voltageSetpoints",
                0.1,
                () -> grid.generators().stream()
                        .map(unit -> dice.between(0.99, 1.04))
                        .toList());
    }

    private void drawLimits() {
        maybe("emergencyFactor", 0.15, () -> dice.among(List.of(1.0, 1.1, 1.5)));
        maybe("emergencyVoltageBand", 0.1, () -> dice.among(List.of(0.0, 0.02)));
        maybe("ratingScale", 0.1, () -> dice.between(0.7, 1.5));
        maybe("voltageRange", 0.1, () -> List.of(dice.between(0.94, 0.99), 1.06));
        maybe("secureTarget", model.equals("dc") ? 0.2 : 0.01, () -> true);
        maybe(
                "initialLimits",
                task.equals("embedded") ? 0.5 : 0,
                () -> dice.among(List.of("none", "normal", "emergency")));
        maybe("verifyAc", 0.35, () -> true);
        maybe("review", 0.5, () -> true);
        maybe("reactiveLimits", 0.2, () -> true);
    }

    private void drawRules() {
        // Brute force grows with the factorial of the actions.
        maybe(
                "maxChanges",
                model.equals("distflow") && task.equals("top") ? 0.5 : 1,
                () -> dice.among(List.of(0, 1, 2, 2, 2, 3)));
        maybe("minInService", 0.08, () -> grid.branches().size() - 1 - dice.below(3));
        maybe("switchable", 0.15, () -> Grid.rows(dice.some(grid.branchIndices(), 0.8)));
        maybe("agents", 0.2, this::agents);
        maybe("extraActions", 0.5, () -> dice.among(List.of(0, 0, 0, 1, 2)));
        maybe("maxBatchSize", 0.25, () -> 1 + dice.below(2));
        maybe("maxBatches", 0.25, () -> dice.among(List.of(1, 1, 1, 2, 3)));
        maybe("partialCheck", 0.3, () -> "intersection");
        maybe("tolerateStanding", 0.2, () -> true);
        maybe(
                "weights",
                0.15,
                () -> new TreeMap<>(Map.of(
                        "boundedness", dice.between(0, 3),
                        "volatility", dice.between(0, 3),
                        "switchingCost", Map.of(1 + dice.below(grid.branches().size()), 3))));
    }

    /** Of options that exclude each other, only one is drawn. */
    private void drawMethod() {
        maybe("solver", 0.1, () -> "scip");
        if (dice.chance(model.equals("dc") ? 0.08 : 0.02)) {
            fields.put("partialCheck", "intersection");
            fields.put("method", dice.among(List.of("direct", "algorithm1")));
            return;
        }
        maybe("maxClosingAngleDeg", 0.2, () -> dice.between(0.3, 6));
        if (dice.chance(model.equals("distflow") ? 0.02 : 0.35)) {
            fields.put("redispatch", true);
            maybe("initialDispatchMw", 0.4, this::mw);
        } else {
            maybe("peakFirst", 0.2, () -> true);
            maybe("redispatchIfNeeded", 0.25, () -> true);
        }
    }

    private void drawMove() {
        Question question = new Question(grid, Optional.empty(), json());
        int target = question.initial;
        for (int attempt = 0; attempt < 20 && (target == question.initial || !isUsual(question, target)); attempt++) {
            target = changed(question.initial, dice.among(List.of(1, 2, 2, 3, 3, 4)));
            if (dice.chance(0.02)) {
                break;
            }
        }
        if (Integer.bitCount(question.initial ^ target) > 3) {
            fields.put("extraActions", 0);
        }
        if (task.equals("check")) {
            fields.put("batches", batches(question.initial, target));
        }
        if ((task.equals("check") || task.equals("ott")) && dice.chance(0.65)) {
            fields.put("targetOpen", Grid.rows(target));
        }
    }

    private static boolean isUsual(Question question, int target) {
        return question.isConnected(target) && ((question.initial ^ target) & ~question.switchable()) == 0;
    }

    private int changed(int open, int count) {
        return open
                ^ Grid.mask(IntStream.range(0, count)
                        .map(change -> dice.below(grid.branches().size())));
    }

    /** Closings tend to come first, so that many of these plans keep the grid connected. */
    private List<Map<String, Object>> batches(int initial, int target) {
        List<Map<String, Object>> batches = new ArrayList<>();
        int open = initial;
        while (open != target) {
            int closing = open & ~target;
            int batch = dice.some(Grid.members(closing), 0.7)
                    | dice.some(Grid.members(target & ~open), closing == 0 ? 0.7 : 0.2);
            if (batch != 0) {
                Map<String, Object> given = new LinkedHashMap<>();
                given.put("close", Grid.rows(batch & open));
                given.put("open", Grid.rows(batch & ~open));
                if (fields.containsKey("redispatch")) {
                    given.put("dispatchMw", mw());
                }
                batches.add(given);
            }
            open ^= batch;
        }
        return batches;
    }

    private Object agents() {
        int north = dice.some(grid.branchIndices(), 0.5);
        int south = dice.some(grid.branchIndices(), 0.9) & ~north;
        return dice.chance(0.4) ? "areas" : new TreeMap<>(Map.of("north", Grid.rows(north), "south", Grid.rows(south)));
    }

    /** It meets the load, losses aside. Now and then a plant is above its Pmax. */
    private List<Double> mw() {
        Islands islands = new Islands(grid, grid.open());
        double rest = grid.busIndices()
                .filter(islands::supplies)
                .mapToObj(grid.buses()::get)
                .mapToDouble(bus -> bus.pd() + bus.gs())
                .sum();
        Double[] mw = new Double[grid.generators().size()];
        for (int unit = mw.length - 1; unit >= 0; unit--) {
            Grid.Generator generator = grid.generators().get(unit);
            double share = dice.chance(0.08) ? 1.1 : dice.between(0, 0.5);
            mw[unit] = grid.isSlack(unit)
                    ? rest / (unit + 1)
                    : Math.ceil(generator.active().at(share));
            rest -= generator.on() ? mw[unit] : 0;
        }
        return List.of(mw);
    }

    private void maybe(String name, double probability, Supplier<Object> value) {
        if (dice.chance(probability)) {
            fields.put(name, value.get());
        }
    }

    private JsonNode json() {
        return Trial.JSON.valueToTree(fields);
    }
}
