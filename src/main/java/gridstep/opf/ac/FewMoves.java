package gridstep.opf.ac;

import gridstep.flow.State;
import gridstep.formulation.Costs;
import gridstep.formulation.LimitedModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.SmallMoves;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Solves a dispatch so that it differs from given ones in few controls, and in none by a step too small to instruct. */
public final class FewMoves {
    private static final int ROUNDS = 3;
    /** The prices tried for a move, against the highest marginal cost. */
    private static final double[] PRICES = {1.5e-2, 3e-3, 3e-4, 0};

    /** Reweighting makes a large move cheaper, so a small one is priced this much higher. */
    private static final double REWEIGHTED = 50;

    /** A margin on the ratings costs its share of the congestion rent, which is seldom more than the cost itself. */
    private static final double SHARE_FOR_MARGIN = 0.3;

    /** In the first solve, a control within this share of the least step has not moved. */
    private static final double UNMOVED = 1e-2;

    private final DispatchProblem problem;
    private final Network network;

    public FewMoves(DispatchProblem problem) {
        this.problem = problem;
        network = problem.network();
    }

    /**
     * A dispatch for a topology that costs at most so much, and moves few controls from an earlier one. An optimum itself
     * moves nearly every setpoint, most of them for no gain.
     */
    public Optional<Candidate> near(Dispatch earlier, Candidate optimum, double mostCost, Budget budget) {
        List<AcCase> target = List.of(AcCase.end(optimum.topology(), problem.limits()));
        double spare = (mostCost - optimum.cost()) / Math.max(1, Math.abs(optimum.cost()));
        double margin = Math.min(HeldVoltages.MARGIN, SHARE_FOR_MARGIN * spare);
        for (int i = 0; i < PRICES.length && !budget.isSpent(); i++) {
            double price = PRICES[i];
            Optional<Dispatch> voltages = Optional.of(
                            AcProgram.of(problem, target, optimum.dispatch(), AcProgram.nothingHeld(problem))
                                    .minimisingCost()
                                    .minimisingDistance(earlier, price)
                                    .solve(budget))
                    .filter(found -> found.fits() && Costs.of(network, found.dispatch()) <= mostCost)
                    .map(found -> withNeededSetpoints(found, earlier));
            HeldVoltages.Aim aim = new HeldVoltages.Aim(
                    (program, last) -> program.minimisingCost().minimisingMoves(earlier, REWEIGHTED * price, last),
                    REWEIGHTED * price,
                    margin,
                    state -> VerifiedDispatch.of(problem, state, state.dispatch())
                                    .candidate()
                                    .cost()
                            <= mostCost);
            Optional<Candidate> found = voltages.flatMap(
                            first -> new HeldVoltages(problem, target, aim).solve(first, List.of(earlier), budget))
                    .flatMap(dispatch -> VerifiedDispatch.of(
                            problem.under(new LimitedModel(problem.model())), optimum.topology(), dispatch))
                    .map(VerifiedDispatch::candidate)
                    .filter(candidate -> candidate.fits() && candidate.cost() <= mostCost);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** A setpoint stays where its move is too small to instruct, or where its bus's reactive limit brings the same voltage. */
    private Dispatch withNeededSetpoints(AcOptimum optimum, Dispatch earlier) {
        Dispatch found = optimum.dispatch();
        if (!(problem.model().powerFlow(network, found, optimum.topology()).solve(optimum.topology())
                instanceof State state)) {
            return found;
        }
        Dispatch needed = NeededSetpoints.of(network, found, List.of(state), List.of(earlier));
        return SmallMoves.leftOut(network, needed, List.of(earlier), UNMOVED).withMw(found.mw());
    }

    /**
     * Solves, holds each control that ends near an anchor's value at that value, and solves again for the rest.
     *
     * @param solve given the controls to hold
     * @return the last dispatch that was acceptable
     */
    public Optional<Dispatch> rounded(
            Function<Dispatch, AcOptimum> solve, List<Dispatch> anchors, Predicate<AcOptimum> acceptable) {
        Optional<Dispatch> best = Optional.empty();
        Dispatch held = AcProgram.nothingHeld(problem);
        double share = 1;
        for (int round = 0; round <= ROUNDS; round++) {
            AcOptimum found = solve.apply(held);
            if (acceptable.test(found)) {
                best = Optional.of(found.dispatch());
            } else if (best.isEmpty()) {
                break;
            } else {
                // Some small step was needed, so only far smaller ones are left out.
                share /= 30;
            }
            Dispatch next = SmallMoves.held(network, best.get(), anchors, share);
            if (next.equals(held)) {
                break;
            }
            held = next;
        }
        return best;
    }
}
