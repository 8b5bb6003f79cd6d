package gridstep.referee;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The referee knows no coupler. To it, a split is a drawn grid with one more bus. */
class SplitClaimsTest {
    private static final int DRAWS = 12;

    @Test
    void noSplitBeatsABoundAndAChosenOneKeepsItsLimits() {
        int split = 0;
        for (long seed = 0; seed < DRAWS; seed++) {
            Dice dice = new Dice(seed);
            Grid grid = RandomGrid.draw(dice);
            String limits =
                    "\"model\":\"dc\",\"initialOpen\":[],\"switchable\":[],\"ratingScale\":" + dice.between(0.4, 1);
            Trial trial = new Trial(
                    grid,
                    Optional.empty(),
                    Trial.parse("{\"task\":\"top\",\"splittable\":\"all\",\"maxChanges\":1," + limits + "}"));
            JsonNode staying = Trial.parse("{\"task\":\"top\",\"maxChanges\":0," + limits + "}");

            JsonNode result = trial.run();

            Stream<Grid> judged = result.path("targetSplits").isEmpty()
                    ? Stream.empty()
                    : Stream.of(parted(grid, result.get("targetSplits").get(0)));
            judged.forEach(chosen -> assertNoObjection(new Trial(chosen, Optional.empty(), staying), result, trial));
            if (result.has("bound") || result.get("status").asText().equals("infeasible")) {
                JsonNode proof =
                        ((ObjectNode) result.deepCopy()).put("status", result.has("bound") ? "feasible" : "infeasible");
                rivals(grid)
                        .forEach(rival -> assertNoObjection(new Trial(rival, Optional.empty(), staying), proof, trial));
            }
            split += result.path("targetSplits").size();
        }
        assertThat(split).isPositive();
    }

    private static void assertNoObjection(Trial on, JsonNode result, Trial asked) {
        assertThat(new TargetClaims(new Answer(on.question(), result)).all())
                .isNotEmpty()
                .allSatisfy(claim -> assertThat(claim.objections())
                        .as("%s%n%s%n%s", asked, result, on)
                        .isEmpty());
    }

    /** Every split, but for mirror images, that keeps all buses supplied, with all branches closed. A reference bus keeps its first generator. */
    private static Stream<Grid> rivals(Grid grid) {
        return grid.busIndices()
                .boxed()
                .flatMap(bus -> {
                    int ends = Grid.mask(grid.branchIndices()
                            .filter(index -> grid.branches().get(index).from() == bus
                                    || grid.branches().get(index).to() == bus));
                    int units = Grid.mask(grid.onlineAt(bus).filter(unit -> !grid.isSlack(unit)));
                    return Grid.subsets(ends)
                            .filter(moved -> Integer.bitCount(moved) >= 2
                                    && Integer.bitCount(ends ^ moved) >= 2
                                    && (grid.isReference(bus) || moved < (ends ^ moved)))
                            .boxed()
                            .flatMap(moved -> Grid.subsets(units)
                                    .boxed()
                                    .flatMap(generators -> Stream.of(false, true)
                                            .map(load -> parted(grid, bus, moved, generators, load))));
                })
                .filter(SplitClaimsTest::isOnePiece);
    }

    private static boolean isOnePiece(Grid grid) {
        int reached = 1;
        for (int round = 0; round < grid.buses().size(); round++) {
            for (Grid.Branch branch : grid.branches()) {
                int ends = 1 << branch.from() | 1 << branch.to();
                reached |= (ends & reached) == 0 ? 0 : ends;
            }
        }
        return Integer.bitCount(reached) == grid.buses().size();
    }

    private static Grid parted(Grid grid, JsonNode split) {
        return parted(
                grid,
                split.get("bus").asInt() - 1,
                Question.mask(split.get("branches")),
                Question.mask(split.get("generators")),
                split.get("load").asBoolean());
    }

    private static Grid parted(Grid grid, int index, int branches, int generators, boolean load) {
        int added = grid.buses().size();
        Grid.Bus bus = grid.buses().get(index);
        BiFunction<Integer, Integer, Grid.Bus> busbar = (type, share) -> new Grid.Bus(
                type,
                share * bus.pd(),
                share * bus.qd(),
                share * bus.gs(),
                share * bus.bs(),
                bus.angleDeg(),
                bus.voltage());
        List<Grid.Bus> buses = new ArrayList<>(grid.buses());
        buses.set(index, busbar.apply(bus.type(), load ? 0 : 1));
        buses.add(busbar.apply(Math.min(bus.type(), Grid.GENERATOR_BUS), load ? 1 : 0));
        List<Grid.Generator> units = new ArrayList<>(grid.generators());
        Grid.members(generators).forEach(row -> {
            Grid.Generator unit = units.get(row);
            units.set(row, onBus(added, unit));
        });
        List<Grid.Branch> lines = new ArrayList<>(grid.branches());
        Grid.members(branches).forEach(row -> {
            Grid.Branch line = lines.get(row);
            lines.set(
                    row,
                    new Grid.Branch(
                            line.from() == index ? added : line.from(),
                            line.to() == index ? added : line.to(),
                            line.closed(),
                            line.impedance(),
                            line.rateA(),
                            line.rateC(),
                            line.angleDeg()));
        });
        return new Grid(grid.baseKv(), buses, units, lines);
    }

    private static Grid.Generator onBus(int bus, Grid.Generator unit) {
        return new Grid.Generator(
                bus,
                unit.on(),
                unit.mw(),
                unit.mvar(),
                unit.setpoint(),
                unit.active(),
                unit.reactive(),
                unit.price(),
                unit.curvature());
    }
}
