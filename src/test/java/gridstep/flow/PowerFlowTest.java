package gridstep.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.InputException;
import gridstep.grid.Network;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.task.request.Model;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every power flow model. */
class PowerFlowTest {
    private static final int SEEDS = 40;

    @ParameterizedTest
    @EnumSource(Model.class)
    void powerBalancesAtEveryBus(Model model) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Grid grid = seed % 2 == 0 ? RandomGrids.meshed(random, 9, 6) : RandomGrids.feeder(random, 12, 3);
            Network network = new Network(grid);
            State state = solve(model, grid, grid.dispatch(), RandomGrids.near(random, network, grid.topology(), 3));
            for (int bus : network.buses()) {
                double[] surplus = surplus(model, state, bus);
                if (!network.isReference(bus)) {
                    assertThat(surplus[0]).isCloseTo(0, within(1e-7));
                }
                if (model.hasVoltages() && !network.holdsVoltage(bus)) {
                    assertThat(surplus[1]).isCloseTo(0, within(1e-7));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aWarmOrUpdatedSolveEqualsAFreshOne(Model model) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Grid grid = RandomGrids.meshed(random, 10, 8);
            Network network = new Network(grid);
            PowerFlow shared = model.powerFlow(network, grid.dispatch(), grid.topology());
            for (int changes = 1; changes <= 6; changes++) {
                Topology topology = RandomGrids.near(random, network, grid.topology(), changes);
                if (!(model.powerFlow(network, grid.dispatch(), topology).solve(topology) instanceof State fresh)) {
                    assertThat(shared.solveWarm(topology)).isInstanceOf(Outcome.NoSolution.class);
                    continue;
                }
                State warm = (State) shared.solveWarm(topology);
                for (int branch : network.branches()) {
                    assertThat(warm.activeFrom(branch)).isCloseTo(fresh.activeFrom(branch), within(1e-8));
                    assertThat(warm.reactiveTo(branch)).isCloseTo(fresh.reactiveTo(branch), within(1e-8));
                    assertThat(warm.angleAcross(branch)).isCloseTo(fresh.angleAcross(branch), within(1e-8));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aTopologyThatCutsABusOffHasNoState(Model model) {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(10)
                .line(1, 2, 0.1, 0)
                .line(1, 2, 0.3, 0)
                .generator(1, 10, 50, 1)
                .build();
        PowerFlow flow = model.powerFlow(new Network(grid), grid.dispatch(), grid.topology());

        assertThat(flow.solve(Topology.withOpen(0))).isInstanceOf(State.class);
        assertThat(flow.solve(Topology.withOpen(0, 1))).isEqualTo(Outcome.NoSolution.CUT_OFF);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void twoSubstationsShareALoadByTheirReactances(Model model) {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(4)
                .bus(new Bus(3, Bus.Type.REFERENCE, 0, 0, 0, 0, 1, 1, 0, 110, 0.9, 1.1, ""))
                .line(1, 2, 0.1, 0)
                .line(3, 2, 0.3, 0)
                .generator(1, 0, 50, 1)
                .generator(3, 0, 50, 1)
                .build();
        State state = solve(model, grid, grid.dispatch(), grid.topology());

        assertThat(state.activeGeneration()).containsExactly(new double[] {0.03, 0, 0.01}, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void aTransformerWithNoImpedanceIsNamed(Model model) {
        Grid grid = new GridBuilder()
                .bus(0)
                .bus(10)
                .branch(new Branch(0, 1, 0, 0, 0, 0, 0, 0, 1.05, 0, true, 0, 0))
                .generator(1, 10, 50, 1)
                .build();

        assertThatThrownBy(() -> solve(model, grid, grid.dispatch(), grid.topology()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Branch 1 (1-2) has zero", "a tap");
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void gradientsMatchFiniteDifferences(Model model) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Grid grid = RandomGrids.meshed(random, 8, 5);
            PowerFlow flow = model.powerFlow(new Network(grid), grid.dispatch(), grid.topology());
            int branch = random.nextInt(7);
            int bus = random.nextInt(8);
            compare(
                    flow,
                    grid,
                    state -> state.loading(branch),
                    state -> flow.gradient(state, new Violation(Violation.Kind.LOADING, branch, 1, 0)));
            compare(
                    flow,
                    grid,
                    state -> state.angleAcross(branch),
                    state -> flow.gradient(state, new Violation(Violation.Kind.ANGLE, branch, 1, 0)));
            compare(flow, grid, state -> state.activeGeneration()[0], state -> flow.generationGradient(state, 0));
            if (model.hasVoltages()) {
                compare(flow, grid, state -> state.reactiveGeneration()[0], state -> flow.reactiveGradient(state, 0));
                compare(
                        flow,
                        grid,
                        state -> state.voltage(bus),
                        state -> flow.gradient(state, new Violation(Violation.Kind.VOLTAGE, bus, 1, 0)));
            }
        }
    }

    /** Moves the last generator's output and setpoint together. */
    private static void compare(
            PowerFlow flow, Grid grid, ToDoubleFunction<State> quantity, Function<State, Gradient> gradient) {
        double step = 1e-7;
        double[] mw = grid.dispatch().mw();
        double[] setpoints = grid.dispatch().setpoints();
        mw[2] += step * grid.baseMva();
        setpoints[2] += step;
        State state = (State) flow.solve(grid.topology());
        State moved = (State)
                flow.under(new Dispatch(mw, grid.dispatch().mvar(), setpoints)).solve(grid.topology());
        Gradient slopes = gradient.apply(state);
        int bus = grid.generator(2).bus();

        assertThat(slopes.byActive()[bus] + slopes.bySetpoint()[bus])
                .isCloseTo((quantity.applyAsDouble(moved) - quantity.applyAsDouble(state)) / step, within(2e-3));
    }

    private static State solve(Model model, Grid grid, Dispatch dispatch, Topology topology) {
        return (State) model.powerFlow(new Network(grid), dispatch, topology).solve(topology);
    }

    /** Generation less load, shunts and branch flows, per unit, from the case's own rows. */
    private static double[] surplus(Model model, State state, int index) {
        Grid grid = state.network().grid();
        Bus bus = grid.bus(index);
        double squared = model == Model.LPAC ? 2 * state.voltage(index) - 1 : Math.pow(state.voltage(index), 2);
        double generation = grid.generators().stream()
                .filter(unit -> unit.bus() == index)
                .mapToDouble(unit -> unit.outputMw())
                .sum();
        double active = (generation - bus.loadMw() - bus.shuntMw() * squared) / grid.baseMva();
        double reactive = (bus.shuntMvar() * squared - bus.loadMvar()) / grid.baseMva();
        for (int row = 0; row < grid.branches().size(); row++) {
            Branch branch = grid.branch(row);
            active -= branch.from() == index ? state.activeFrom(row) : branch.to() == index ? state.activeTo(row) : 0;
            reactive -=
                    branch.from() == index ? state.reactiveFrom(row) : branch.to() == index ? state.reactiveTo(row) : 0;
        }
        return new double[] {active, reactive};
    }
}
