package gridstep.transition.review;

import gridstep.flow.LimitCheck;
import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.TransitionProblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * N-1 of one topology: each closed branch is lost in turn.
 *
 * @param worst absent if no outage leaves a solved grid with a rated branch
 * @param insecure how many outages break an emergency limit, or have no power flow solution
 * @param radialBuses the buses that some single outage cuts off
 */
public record OutageScan(@Nullable Worst worst, int insecure, Set<Integer> radialBuses) {

    /** @param loading of {@code branch} after the outage, as a share of its normal rating */
    public record Worst(int outage, int branch, double loading) {}

    /** Empty if the time runs out. */
    public static Optional<OutageScan> of(TransitionProblem problem, PowerFlow flow, Topology topology, Budget budget) {
        Network network = problem.network();
        Worst worst = null;
        int insecure = 0;
        Set<Integer> radial = new TreeSet<>();
        for (int outage :
                Arrays.stream(network.branches()).filter(topology::isClosed).toArray()) {
            if (budget.isSpent()) {
                return Optional.empty();
            }
            Outcome outcome = flow.solveWarm(topology.switched(outage));
            if (outcome instanceof State state) {
                insecure += problem.emergency().violations(state).isEmpty() ? 0 : 1;
                worst = worse(worst, outage, state, problem.normal());
            } else if (outcome.equals(Outcome.NoSolution.CUT_OFF)) {
                Arrays.stream(network.cutOff(topology.switched(outage))).forEach(radial::add);
            } else {
                insecure++;
            }
        }
        return Optional.of(new OutageScan(worst, insecure, Set.copyOf(radial)));
    }

    private static @Nullable Worst worse(@Nullable Worst known, int outage, State state, LimitCheck normal) {
        double peak = normal.peakLoading(state);
        if (peak <= (known == null ? 0 : known.loading + LimitCheck.RESOLUTION)) {
            return known;
        }
        int branch = Arrays.stream(state.network().branches())
                .filter(other -> state.loading(other) / normal.limits().rating(other) == peak)
                .findFirst()
                .orElseThrow();
        return new Worst(outage, branch, peak);
    }
}
