package gridstep.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.DetailedGrids;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.Label;
import gridstep.grid.Network;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.task.request.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IdealSwitchTest {
    private static final int SEEDS = 30;

    @ParameterizedTest
    @EnumSource(names = {"DC", "LPAC", "AC"})
    void closedSwitchesEqualMergedBuses(Model model) {
        int limited = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Grid merged = withTightReactiveLimits(random, RandomGrids.meshed(random, 5, 5));
            Grid detailed = DetailedGrids.withSwitches(random, merged, 4, 0);

            State expected = (State) limitedFlow(model, merged).solve(merged.topology());
            State state = (State) limitedFlow(model, detailed).solve(detailed.topology());

            for (int branch = 0; branch < merged.branches().size(); branch++) {
                assertThat(state.activeFrom(branch)).isCloseTo(expected.activeFrom(branch), within(1e-9));
                assertThat(state.reactiveTo(branch)).isCloseTo(expected.reactiveTo(branch), within(1e-9));
                assertThat(state.angleAcross(branch)).isCloseTo(expected.angleAcross(branch), within(1e-10));
            }
            assertThat(state.activeGeneration()[0]).isCloseTo(expected.activeGeneration()[0], within(1e-9));
            limited += Math.abs(expected.voltage(merged.generator(2).bus())
                                    - merged.generator(2).voltageSetpoint())
                            > 1e-6
                    ? 1
                    : 0;
        }
        assertThat(limited > 3).isEqualTo(model != Model.LPAC);
    }

    /** Without the Q of switches, which generator buses of one node would not share by their ranges. */
    @ParameterizedTest
    @EnumSource(names = {"DC", "LPAC", "AC"})
    void everyTopologyIsTheLimitOfSmallEqualReactances(Model model) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Grid grid = DetailedGrids.withSwitches(random, RandomGrids.meshed(random, 6, 8), 4, 0);
            Grid nearly = DetailedGrids.withSmallReactances(grid, 1e-7);
            Network network = new Network(grid);
            PowerFlow flow = model.powerFlow(network, grid.dispatch(), grid.topology());
            for (int changes = 0; changes < 6; changes++) {
                Topology topology = RandomGrids.near(random, network, grid.topology(), changes);
                if (model.powerFlow(new Network(nearly), grid.dispatch(), topology)
                                .solve(topology)
                        instanceof State expected) {
                    State state = (State) flow.solveWarm(topology);
                    for (int branch : network.branches()) {
                        assertThat(state.activeFrom(branch)).isCloseTo(expected.activeFrom(branch), within(1e-4));
                        assertThat(state.angleAcross(branch)).isCloseTo(expected.angleAcross(branch), within(1e-5));
                    }
                    Arrays.stream(network.buses())
                            .filter(bus -> !network.holdsVoltage(bus))
                            .forEach(bus ->
                                    assertThat(state.reactiveGeneration()[bus]).isCloseTo(0, within(1e-8)));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DC", "LPAC", "AC"})
    void gradientsMatchFiniteDifferences(Model model) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Grid plain = DetailedGrids.withLineDetails(random, RandomGrids.meshed(random, 5, 5));
            Grid grid =
                    DetailedGrids.withSwitches(random, seed % 2 == 0 ? plain : DetailedGrids.withStepUps(plain), 4, 0);
            Network network = new Network(grid);
            PowerFlow flow = model.powerFlow(network, grid.dispatch(), grid.topology());
            State state = (State) flow.solve(grid.topology());
            double step = 1e-7;
            double[][] slopes = IntStream.range(0, 3)
                    .mapToObj(any -> random.doubles(grid.buses().size(), -1, 1).toArray())
                    .toArray(double[][]::new);
            int reference = network.references()[0];
            slopes[0][reference] = 0;
            State moved = moved(model, grid, slopes, step);

            BiConsumer<ToDoubleFunction<State>, Gradient> compare = (quantity, gradient) -> assertThat(
                            Arrays.stream(network.buses())
                                    .mapToDouble(bus -> gradient.byActive()[bus] * slopes[0][bus]
                                            + gradient.byReactive()[bus] * slopes[1][bus]
                                            + gradient.bySetpoint()[bus] * slopes[2][bus])
                                    .sum())
                    .isCloseTo((quantity.applyAsDouble(moved) - quantity.applyAsDouble(state)) / step, within(1e-2));
            for (int branch : network.branches()) {
                if (state.loading(branch) > 0.02) {
                    compare.accept(
                            at -> at.loading(branch),
                            flow.gradient(state, new Violation(Violation.Kind.LOADING, branch, 1, 0)));
                }
            }
            compare.accept(at -> at.activeGeneration()[reference], flow.generationGradient(state, reference));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DC", "LPAC", "AC"})
    void joinedReferenceBusesEachSupplyTheirOwnSideUnlessTheirAnglesDiffer(Model model) {
        DoubleFunction<Outcome> solved = degrees -> {
            Grid grid = new GridBuilder()
                    .bus(0)
                    .bus(new Bus(2, Bus.Type.REFERENCE, 10, 0, 0, 0, 1, 1, degrees, 110, 0.9, 1.1, ""))
                    .bus(30)
                    .line(1, 3, 0.1, 0)
                    .line(1, 2, 0, 0)
                    .generator(1, 0, 50, 1)
                    .generator(2, 0, 50, 1)
                    .build();
            return limitedFlow(model, grid).solve(grid.topology());
        };

        assertThat(((State) solved.apply(0)).activeGeneration())
                .containsExactly(new double[] {0.3, 0.1, 0}, within(1e-9));
        assertThat(solved.apply(2)).isEqualTo(Outcome.NoSolution.SHORTED);
    }

    @Test
    void remoteGeneratorsHoldTheirBusAtOnePointOfTheirRangesUntilTheyReachTheirLimits() {
        int limited = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Grid grid = DetailedGrids.withStepUps(withTightReactiveLimits(random, RandomGrids.meshed(random, 8, 6)));
            State state = (State) limitedFlow(Model.AC, grid).solve(grid.topology());

            ToDoubleFunction<Generator> point = unit ->
                    (100 * state.reactiveGeneration()[unit.bus()] - unit.minMvar()) / (unit.maxMvar() - unit.minMvar());
            double shared = point.applyAsDouble(grid.generator(2));
            double voltage = state.voltage(grid.generator(2).regulatedBus());
            assertThat(point.applyAsDouble(grid.generator(3))).isCloseTo(shared, within(1e-7));
            assertThat(state.voltage(0)).isEqualTo(1.02);
            assertThat(shared)
                    .isCloseTo(
                            voltage == 1.02 ? Math.max(0, Math.min(shared, 1)) : voltage < 1.02 ? 1 : 0, within(1e-7));
            limited += voltage == 1.02 ? 0 : 1;
        }
        assertThat(limited).isBetween(3, SEEDS - 3);
    }

    @Test
    void endShuntsDrawPowerAndACurrentLimitFollowsTheVoltage() {
        // Nothing flows through the series reactance, as both ends are held at 1.05 and in phase.
        Branch line = new Branch(
                0,
                1,
                0,
                0.1,
                0,
                100,
                0,
                0,
                0,
                0,
                true,
                0,
                0,
                new Branch.EndShunts(0.3, 0.4, 0, -0.1),
                new Branch.RatingBasis(true, 1.25, 1),
                Label.NONE);
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(0)
                .branch(line)
                .generator(1, 0, 50, 1)
                .generator(2, 0, 50, 1)
                .build();
        Dispatch held = new Dispatch(new double[2], new double[2], new double[] {1.05, 1.05});

        State state = (State)
                Model.AC.powerFlow(new Network(grid), held, grid.topology()).solve(grid.topology());

        assertThat(state.activeFrom(0)).isCloseTo(0.3 * 1.1025, within(1e-9));
        assertThat(state.reactiveFrom(0)).isCloseTo(-0.4 * 1.1025, within(1e-9));
        assertThat(state.reactiveTo(0)).isCloseTo(0.1 * 1.1025, within(1e-9));
        assertThat(state.loading(0)).isCloseTo(0.5 * 1.05 / 1.25, within(1e-9));
    }

    /** After a step of each bus's active injection, reactive injection and setpoint. */
    private static State moved(Model model, Grid grid, double[][] slopes, double step) {
        Grid other = grid.withBuses(IntStream.range(0, grid.buses().size())
                        .mapToObj(bus -> grid.bus(bus)
                                .withLoad(
                                        grid.bus(bus).loadMw() - 100 * step * slopes[0][bus],
                                        grid.bus(bus).loadMvar() - 100 * step * slopes[1][bus]))
                        .toList())
                .withGenerators(grid.generators().stream()
                        .map(unit -> unit.withOutput(
                                unit.outputMw(), 0, unit.voltageSetpoint() + step * slopes[2][unit.bus()]))
                        .toList());
        return (State) model.powerFlow(new Network(other), other.dispatch(), grid.topology())
                .solve(grid.topology());
    }

    /** With setpoints that differ too. */
    private static Grid withTightReactiveLimits(Random random, Grid grid) {
        return grid.withGenerators(grid.generators().stream()
                .map(unit -> new Generator(
                        unit.bus(),
                        unit.outputMw(),
                        0,
                        0,
                        unit.maxMw(),
                        -random.nextDouble(15),
                        random.nextDouble(5, 25),
                        random.nextDouble(1, 1.02),
                        true,
                        0,
                        unit.cost()))
                .toList());
    }

    private static PowerFlow limitedFlow(Model model, Grid grid) {
        return model.limitedFlow(new Network(grid), grid.dispatch(), grid.topology());
    }
}
