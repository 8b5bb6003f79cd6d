package gridstep.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.RandomGrids;
import gridstep.task.request.Model;
import gridstep.transition.RandomMoves;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutageScanTest {

    @Test
    void equalsRemovingEachBranchFromTheCase() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            Grid grid = RandomGrids.meshed(random, 9, 6);
            TransitionProblem problem = RandomMoves.plain(random, grid, Model.DC, 0);
            PowerFlow flow = Model.DC.powerFlow(problem.network(), grid.dispatch(), grid.topology());
            OutageScan scan = OutageScan.of(
                    () -> flow,
                    grid.topology(),
                    problem.network().branches(),
                    problem.normal(),
                    problem.emergency(),
                    () -> false);

            double worst = 0;
            int insecure = 0;
            Set<Integer> radial = new HashSet<>();
            for (int outage : IntStream.range(0, grid.branches().size())
                    .filter(grid.topology()::isClosed)
                    .toArray()) {
                List<Branch> branches = new ArrayList<>(grid.branches());
                branches.set(outage, grid.branch(outage).withClosed(false));
                Grid without = grid.withBranches(branches);
                Network network = new Network(without);
                IntStream.range(0, 9).filter(bus -> !network.isEnergised(bus)).forEach(radial::add);
                if (network.buses().length == 9) {
                    State state = (State) Model.DC
                            .powerFlow(network, grid.dispatch(), without.topology())
                            .solve(without.topology());
                    worst = Math.max(worst, problem.normal().peakLoading(state));
                    insecure += problem.emergency().excess(state) > 0 ? 1 : 0;
                }
            }
            assertThat(scan.worst().loading()).isCloseTo(worst, within(2e-6));
            assertThat(scan.insecure()).hasSize(insecure);
            assertThat(OutageScan.radialBuses(problem.network(), grid.topology()))
                    .isEqualTo(radial);
        }
    }
}
