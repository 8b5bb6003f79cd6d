package gridstep.topology;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Enforcement;
import gridstep.grid.DetailedGrids;
import gridstep.grid.Grid;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchFormulation;
import gridstep.opf.VerifiedDispatch;
import gridstep.opf.ac.AcCase;
import gridstep.opf.ac.AcOptimum;
import gridstep.opf.ac.AcProgram;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The programs with voltages, on grids with ideal switches, remote voltage control, end shunts and limits in amperes. */
class DetailedTopTest {
    private static final Budget AMPLE = Budget.unlimited();

    @ParameterizedTest
    @EnumSource(names = {"LPAC", "AC"})
    void closedSwitchesCostWhatMergedBusesDo(Model model) {
        int compared = 0;
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            Grid merged = RandomGrids.meshed(random, 5, 5);
            Optional<Candidate> expected = best(TopProblems.of(merged, model, 0));

            Optional<Candidate> found =
                    best(TopProblems.of(DetailedGrids.withSwitches(random, merged, 3, 0), model, 0));

            assertThat(found.isPresent()).isEqualTo(expected.isPresent());
            found.ifPresent(best -> assertThat(best.cost())
                    .isCloseTo(expected.orElseThrow().cost(), Assertions.withinPercentage(1e-2)));
            compared += found.isPresent() ? 1 : 0;
        }
        assertThat(compared).isGreaterThan(5);
    }

    @Test
    void theAcOptimumIsAPowerFlowInsideItsLimitsAndAboveItsRelaxation() {
        int binding = 0;
        for (int seed = 0; seed < 16; seed++) {
            Random random = new Random(seed);
            Grid plain = DetailedGrids.withLineDetails(random, RandomGrids.meshed(random, 5, 5));
            Grid grid = DetailedGrids.withSwitches(
                    random, DetailedGrids.withStepUps(plain), 3, 25 * (seed % 2) * (1 + seed % 3));
            TopProblem problem = TopProblems.of(grid, Model.AC, 2);
            Topology other = RandomGrids.near(random, problem.network(), grid.topology(), 1);
            // A generator that is parted from the bus it holds leaves no power flow at any dispatch.
            if (VerifiedDispatch.of(problem.opf(), other, grid.dispatch()).isEmpty()) {
                continue;
            }
            List<AcCase> both =
                    List.of(AcCase.end(grid.topology(), problem.limits()), AcCase.end(other, problem.limits()));

            AcOptimum optimum = AcProgram.of(problem.opf(), both, grid.dispatch(), AcProgram.nothingHeld(problem.opf()))
                    .minimisingCost()
                    .solve(AMPLE);

            if (optimum.fits()) {
                for (AcCase each : both) {
                    VerifiedDispatch verified = VerifiedDispatch.of(problem.opf(), each.topology(), optimum.dispatch())
                            .orElseThrow();
                    assertThat(verified.candidate().fits()).isTrue();
                    assertThat(verified.candidate().cost())
                            .isGreaterThanOrEqualTo(EveryTopology.cost(problem, each.topology()) * (1 - 1e-5));
                    binding +=
                            new LimitCheck(problem.network(), problem.limits()).peakLoading(verified.state()) > 0.9999
                                    ? 1
                                    : 0;
                }
            }
        }
        assertThat(binding).isGreaterThan(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"LPAC", "AC", "DISTFLOW"})
    void theMixedIntegerProgramCutsOffNoTopology(Model model) {
        int compared = 0;
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            Grid plain = model == Model.DISTFLOW ? RandomGrids.feeder(random, 6, 2) : RandomGrids.meshed(random, 4, 3);
            TopProblem problem = TopProblems.of(
                    DetailedGrids.withSwitches(random, DetailedGrids.withLineDetails(random, plain), 1, 0),
                    model,
                    model == Model.DISTFLOW ? 4 : 1);
            double least = EveryTopology.least(EveryTopology.costs(problem));
            Program program = new Program();
            program.minimise(DispatchFormulation.add(
                            program, problem.opf(), problem.addTarget(program), Enforcement.hard(problem.limits()))
                    .addObjective());

            Solution solution = Solver.HIGHS.solve(program, MipOptions.DEFAULT.withGap(1e-4), AMPLE);

            if (Double.isFinite(least)) {
                assertThat(solution.objective()).isCloseTo(least, Assertions.withinPercentage(0.1));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(1);
    }

    private static Optional<Candidate> best(TopProblem problem) {
        return TopologyOptimiser.solve(problem, AMPLE).best().filter(Candidate::fits);
    }
}
