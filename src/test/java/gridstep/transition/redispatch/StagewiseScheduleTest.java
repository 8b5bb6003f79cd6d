package gridstep.transition.redispatch;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.transition.Batch;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The schedules of large grids, against the plain program on small ones. */
class StagewiseScheduleTest {
    @Test
    void itEqualsTheProgramOnOneCleanStageAndNeverBeatsIt() throws Rejection {
        int clean = 0;
        for (int seed = 0; seed < 30; seed++) {
            TransitionProblem problem = CoordinatorTest.coordinated(seed);
            CutPool pool = new CutPool(Transition.of(problem), Solver.HIGHS);
            int[] actions = problem.necessary();
            Stage first = new Stage(problem.initial(), Batch.of(actions[0]));
            Stage rest = new Stage(first.after(), Batch.of(Arrays.copyOfRange(actions, 1, actions.length)));
            for (List<Stage> stages : List.of(List.of(first), List.of(rest), List.of(first, rest))) {
                if (stages.stream().allMatch(stage -> problem.network().isConnected(stage.intersection()))) {
                    Schedule plain = new ScheduleProgram(pool, stages)
                            .solve(Budget.unlimited())
                            .orElseThrow();
                    Schedule own = new StagewiseSchedule(pool, Budget.unlimited())
                            .solve(stages)
                            .orElseThrow();
                    assertThat(own.violation() == 0).as("seed %d", seed).isEqualTo(plain.violation() == 0);
                    assertThat(own.violation()).isGreaterThanOrEqualTo(plain.violation() - 4);
                    if (plain.violation() == 0) {
                        clean++;
                        assertThat(own.movedMw() - plain.movedMw())
                                .isBetween(-0.01, stages.size() == 1 ? 0.01 : Double.MAX_VALUE);
                    }
                }
            }
        }
        assertThat(clean).isGreaterThan(10);
    }
}
