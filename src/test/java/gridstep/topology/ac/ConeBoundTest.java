package gridstep.topology.ac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.grid.Branch;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.GridBuilder;
import gridstep.grid.RandomGrids;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.task.request.Model;
import gridstep.topology.Pricer;
import gridstep.topology.TargetCost;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopProblems;
import gridstep.topology.TopSearch;
import gridstep.topology.TopologyOptimiser;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConeBoundTest {
    @Test
    void noAcStateInsideTheLimitsCostsLessThanTheBound() {
        int fitting = 0;
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed * 7919L);
            TopProblem problem = TopProblems.of(TopProblems.mixed(random, 5, 3), Model.AC, seed % 3);
            double bound = bound(problem, List.of()).bound();
            for (int draw = 0; draw < 300; draw++) {
                Topology topology =
                        RandomGrids.near(random, problem.network(), problem.initial(), random.nextInt(1 + seed % 3));
                double load =
                        100 * Arrays.stream(problem.network().activeDemand()).sum();
                Dispatch dispatch = problem.dispatch()
                        .withMw(random.doubles(3, 8, 0.6 * load).toArray());
                Optional<Candidate> state = VerifiedDispatch.of(problem.opf(), topology, dispatch)
                        .map(VerifiedDispatch::candidate)
                        .filter(Candidate::fits);
                if (state.isPresent()) {
                    assertThat(state.get().cost()).as("seed %d", seed).isGreaterThanOrEqualTo(bound);
                    fitting++;
                }
            }
        }
        assertThat(fitting).isGreaterThan(100);
    }

    /** At V = 1.1, a load of 1 behind r = 0.1 draws the current that solves 1.1 I − 0.1 I² = 1, which is 1. */
    @Test
    void theBoundProvesALocalOptimumWhereTheRelaxationIsTight() {
        TopProblem problem = TopProblems.of(twoBuses(0.1, 0, 1), Model.AC, 0);
        TopAnswer answer = bound(problem, List.of(new Candidate(problem.initial(), problem.dispatch(), 1100, 0)));
        assertThat(answer.bound()).isCloseTo(1100, within(0.05));
        assertThat(answer.proven()).isTrue();
    }

    @Test
    void aDearerLocalOptimumIsNotProven() {
        TopProblem problem = TopProblems.of(twoBuses(0.1, 0, 1), Model.AC, 0);
        TopAnswer answer = bound(problem, List.of(new Candidate(problem.initial(), problem.dispatch(), 1101, 0)));
        assertThat(answer.bound()).isCloseTo(1100, within(0.05));
        assertThat(answer.proven()).isFalse();
    }

    /** At V = 0.9 the current is again 1, and the generator gives less than the load. */
    @Test
    void aNegativeResistanceCostsLessThanTheCopperPlate() {
        assertThat(bound(TopProblems.of(twoBuses(-0.1, 0, 1), Model.AC, 0), List.of())
                        .bound())
                .isLessThanOrEqualTo(900);
    }

    @Test
    void infeasibilityIsProvenOnlyWhereNoTopologyFits() {
        TopAnswer alone = bound(TopProblems.of(twoBuses(0.1, 105, 2), Model.AC, 0), List.of());
        assertThat(alone.proven()).isTrue();
        assertThat(alone.bound()).isInfinite();
        assertThat(bound(TopProblems.of(twoBuses(0.1, 105, 2), Model.AC, 1), List.of())
                        .proven())
                .isFalse();
        assertThat(bound(TopProblems.of(twoBuses(0.1, 110, 1), Model.AC, 0), List.of())
                        .proven())
                .isFalse();
    }

    /** 100 MW of load at 10 for each MWh. Only the first line is closed. */
    private static Grid twoBuses(double resistance, double rating, int lines) {
        GridBuilder grid = new GridBuilder().bus(0).bus(100).generator(1, 100, 300, 10);
        for (int line = 0; line < lines; line++) {
            grid.branch(new Branch(0, 1, resistance, 0, 0, rating, 0, 0, 0, 0, line == 0, 0, 0));
        }
        return grid.build();
    }

    /** After a search that offers these local optima, and a pricer that finds no more. */
    private static TopAnswer bound(TopProblem given, List<Candidate> optima) {
        TopSearch search = (problem, incumbent, budget) -> {
            optima.forEach(optimum -> incumbent.offer(
                    optimum.topology(), new TargetCost(Optional.of(optimum), Double.NEGATIVE_INFINITY)));
            Pricer pricer = (topology, time) -> incumbent.offer(topology, TargetCost.atLeast(Double.NEGATIVE_INFINITY));
            ConeBound.prove(problem, incumbent, pricer, budget);
        };
        return TopologyOptimiser.solve(
                new TopProblem(given.opf().under(Model.AC), given.choices(), given.rule(), search, given.solver()),
                Budget.unlimited());
    }
}
