package gridstep.referee;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Draws a control room's request: a relief, an outage for maintenance, an isolation or a restoration, and their mixtures. */
final class RandomJob {
    private final Dice dice;
    private final Grid grid;
    private final Map<String, Object> fields = new LinkedHashMap<>();

    private RandomJob(Dice dice, Grid grid) {
        this.dice = dice;
        this.grid = grid;
    }

    static Trial draw(long seed) {
        Dice dice = new Dice(seed);
        RandomJob job = new RandomJob(dice, RandomGrid.draw(dice));
        job.drawObjective();
        job.drawSupply();
        job.drawOptions();
        return new Trial(job.grid, Optional.empty(), Trial.JSON.valueToTree(job.fields));
    }

    private void drawObjective() {
        String model = dice.among(
                grid.baseKv() < 100 ? List.of("distflow", "distflow", "ac", "dc") : List.of("dc", "dc", "dc", "ac"));
        fields.put("task", dice.among(List.of("top", "ott", "ott", "embedded")));
        fields.put("model", model);
        // The AC optimal power flow takes far longer than the rest.
        fields.put(
                "objective",
                dice.among(
                        model.equals("dc")
                                ? List.of("overload", "overload", "movedMw", "cost")
                                : dice.chance(0.12)
                                        ? List.of("movedMw", "movedMw", "cost")
                                        : List.of("overload", "losses")));
        fields.put("ratingScale", dice.among(List.of(1.0, 1.0, 0.8, 0.6)));
        fields.put("maxChanges", dice.among(List.of(1, 2, 2, 3, 4)));
    }

    private void drawSupply() {
        int fault = dice.below(grid.branches().size());
        if (dice.chance(0.45)) {
            fields.put("initialOpen", Grid.rows(grid.open() | 1 << fault));
            fields.put("mustOpen", List.of(fault + 1));
            fields.put("restore", true);
        } else if (dice.chance(0.5)) {
            fields.put("mustOpen", List.of(fault + 1));
        }
        maybe("mustClose", 0.12, () -> List.of(1 + dice.below(grid.branches().size())));
        maybe("isolateBuses", 0.2, () -> List.of(3 + dice.below(grid.buses().size() - 2)));
        maybe("switchable", 0.12, () -> Grid.rows(dice.some(grid.branchIndices(), 0.8)));
    }

    private void drawOptions() {
        maybe("secureTarget", 0.2, () -> true);
        maybe("securePath", 0.4, () -> true);
        maybe("outages", 0.2, () -> Grid.rows(dice.some(grid.branchIndices(), 0.5)));
        maybe("emergencyFactor", 0.3, () -> dice.among(List.of(1.0, 1.5, 2.0)));
        maybe("maxBatchSize", 0.4, () -> 1);
        maybe("verifyAc", 0.2, () -> true);
        maybe("review", 0.2, () -> true);
        maybe("reactiveLimits", fields.get("objective").equals("overload") ? 0.3 : 0, () -> true);
        maybe("ensureSafe", 0.15, () -> true);
        fields.put("extraActions", dice.among(List.of(0, 0, 0, 2)));
        if (fields.get("task").equals("ott") && dice.chance(0.4)) {
            int[] targets = new ControlRoomJob(new Question(grid, Optional.empty(), Trial.JSON.valueToTree(fields)))
                    .targets()
                    .toArray();
            maybe("targetOpen", targets.length == 0 ? 0 : 1, () -> Grid.rows(targets[dice.below(targets.length)]));
        }
    }

    private void maybe(String name, double probability, Supplier<Object> value) {
        if (dice.chance(probability)) {
            fields.put(name, value.get());
        }
    }
}
