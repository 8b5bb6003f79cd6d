package gridstep.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NetworkFormulationTest {

    /** With the least losses the relaxations are tight, so each program must give the power flow's state. */
    @ParameterizedTest
    @EnumSource(names = {"DC", "LPAC", "DISTFLOW"})
    void everyKindOfStatusGivesThePowerFlow(Model model) {
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            Grid grid = model == Model.DISTFLOW ? RandomGrids.feeder(random, 8, 2) : RandomGrids.meshed(random, 7, 4);
            Network network = new Network(grid);
            Topology topology = RandomGrids.near(random, network, grid.topology(), 2);
            if (model == Model.DISTFLOW && !network.isRadial(topology)) {
                topology = grid.topology();
            }
            State flow =
                    (State) model.powerFlow(network, grid.dispatch(), topology).solve(topology);
            for (int kind = 0; kind < 3; kind++) {
                assertSameState(model, flow, statuses(kind, network, topology));
            }
        }
    }

    @Test
    void connectednessAdmitsExactlyTheConnectedTopologies() {
        Network network = new Network(RandomGrids.meshed(new Random(3), 5, 3));
        Topology base = network.grid().topology();
        for (int set = 0; set < 1 << 6; set++) {
            int chosen = set;
            Topology topology = base.switched(
                    IntStream.range(0, 6).filter(b -> (chosen >> b & 1) == 1).toArray());
            Program program = new Program();
            Statuses statuses = Statuses.binary(program, network, base, network.branches(), 6);
            Connectedness.require(statuses);
            program.between(0, statuses.changesFrom(topology), 0);

            assertThat(Solver.HIGHS
                            .solve(program, MipOptions.DEFAULT, Budget.unlimited())
                            .hasValues())
                    .isEqualTo(network.isConnected(topology));
        }
    }

    private static void assertSameState(Model model, State flow, Statuses statuses) {
        Network network = flow.network();
        Grid grid = network.grid();
        Program program = statuses.program;
        Limits limits = Limits.normal(grid, Limits.Settings.DEFAULT);
        Generation generation = Generation.fixed(program, network, grid.dispatch());
        NetworkFormulation state = model.formulate(statuses, generation, Enforcement.soft(limits));
        program.minimise(state.losses().plus(1e-3, state.excess()));

        Solution solution = Solver.HIGHS.solve(program, MipOptions.DEFAULT, Budget.unlimited());

        double tolerance = model == Model.DC ? 1e-6 : 1e-4;
        for (int branch : network.branches()) {
            assertThat(solution.value(state.activeFrom(branch))).isCloseTo(flow.activeFrom(branch), within(tolerance));
            assertThat(solution.value(state.reactiveFrom(branch)))
                    .isCloseTo(flow.reactiveFrom(branch), within(tolerance));
        }
        assertThat(solution.value(state.excess()))
                .isCloseTo(
                        new LimitCheck(network, limits).excess(flow) * LimitCheck.RESOLUTION, within(10 * tolerance));
    }

    static Statuses statuses(int kind, Network network, Topology topology) {
        Program program = new Program();
        Topology base = network.grid().topology();
        if (kind == 0) {
            return Statuses.fixed(program, network, topology);
        }
        if (kind == 1) {
            AdjustableStatuses statuses = new AdjustableStatuses(program, network, base, network.branches());
            statuses.set(topology);
            return statuses;
        }
        Statuses statuses = Statuses.binary(program, network, base, network.branches(), 2);
        program.between(0, statuses.changesFrom(topology), 0);
        return statuses;
    }
}
