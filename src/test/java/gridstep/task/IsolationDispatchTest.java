package gridstep.task;

import static gridstep.task.SmallCases.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridstep.task.result.TransitionReport;
import org.junit.jupiter.api.Test;

class IsolationDispatchTest {
    private static final String ROOMY = "mpc.branch(:, 6) = 400;";

    @Test
    void aBatchsDispatchCoversTheLoadThatIsStillSupplied() {
        TransitionReport plan = run(
                        "dispatchable_load", ROOMY, "{'task':'ott','objective':'movedMw','isolateBuses':[4]}")
                .transition()
                .orElseThrow();

        // 40 MW at bus 2, and the 60 MW that the batch cuts off.
        assertThat(plan.batches().get(0).dispatchMw().stream()
                        .mapToDouble(mw -> mw)
                        .sum())
                .isCloseTo(100, within(1e-6));
    }

    @Test
    void aUnitThatIsToBeCutOffIsNeverToldToRunBelowItsMinimum() {
        TransitionReport plan = run(
                        "dispatchable_load",
                        ROOMY + "mpc.gen(2, 10) = 80;",
                        "{'task':'ott','objective':'movedMw','isolateBuses':[2]}")
                .transition()
                .orElseThrow();

        assertThat(plan.batches().get(0).dispatchMw().get(1)).matches(mw -> mw == 0 || mw >= 80);
    }
}
