package gridstep.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.formulation.Connectedness;
import gridstep.formulation.Statuses;
import gridstep.grid.Bridges;
import gridstep.grid.Bus;
import gridstep.grid.GridBuilder;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The program's connectedness and the search's bridges agree with the network, on grids with several reference buses. */
class ConnectedTargetsTest {
    private static final int BUSES = 6;
    private static final int BRANCHES = 8;

    @Test
    void theProgramAndTheBridgesAgreeWithEnumeration() {
        Random random = new Random(13);
        for (int trial = 0; trial < 40; trial++) {
            Network network = network(random);
            int fewest = Integer.MAX_VALUE;
            for (int mask = 0; mask < 1 << BRANCHES; mask++) {
                int open = mask;
                Topology topology = Topology.withOpen(IntStream.range(0, BRANCHES)
                        .filter(branch -> (open >> branch & 1) == 1)
                        .toArray());
                if (network.isConnected(topology)) {
                    int[] closed = Arrays.stream(network.branches())
                            .filter(topology::isClosed)
                            .toArray();
                    fewest = Math.min(fewest, closed.length);
                    assertThat(Bridges.of(network, topology).stream().toArray())
                            .isEqualTo(Arrays.stream(closed)
                                    .filter(branch -> !network.isConnected(topology.switched(branch)))
                                    .toArray());
                }
            }
            Program program = new Program();
            Statuses statuses =
                    Statuses.binary(program, network, network.grid().topology(), network.branches(), BRANCHES);
            Connectedness.require(statuses);
            program.minimise(statuses.inService());
            Solution solution = Solver.HIGHS.solve(program, MipOptions.DEFAULT, Budget.unlimited());

            assertThat(solution.objective()).isCloseTo(fewest, within(1e-6));
            assertThat(network.isConnected(statuses.topology(solution))).isTrue();
        }
    }

    private static Network network(Random random) {
        GridBuilder builder = new GridBuilder();
        for (int bus = 1; bus <= BUSES; bus++) {
            builder.bus(new Bus(
                    bus, bus <= 3 ? Bus.Type.REFERENCE : Bus.Type.LOAD, 10, 0, 0, 0, 1, 1, 0, 220, 0.9, 1.1, ""));
        }
        for (int branch = 0; branch < BRANCHES; branch++) {
            int from = branch % BUSES;
            builder.line(from + 1, (from + 1 + random.nextInt(BUSES - 1)) % BUSES + 1, 0.1, 0);
            if (random.nextInt(5) < 2) {
                builder.open();
            }
        }
        return new Network(builder.generator(1, 0, 100, 1)
                .generator(2, 0, 100, 1)
                .generator(3, 0, 100, 1)
                .build());
    }
}
