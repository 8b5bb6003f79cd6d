package gridstep.opf.ac;

import gridstep.formulation.Costs;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.SmallMoves;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Solves a dispatch so that it differs from given ones in few controls, and in none by a step too small to instruct. */
public final class FewMoves {
    private static final int ROUNDS = 3;
    /** The prices tried for a move, against the highest marginal cost. */
    private static final double[] PRICES = {1e-2, 3e-3, 1e-3, 1e-4, 0};

    private final DispatchProblem problem;
    private final Network network;
    private final double leastMw;

    public FewMoves(DispatchProblem problem) {
        this.problem = problem;
        network = problem.network();
        leastMw = SmallMoves.leastMw(network);
    }

    /**
     * A dispatch for a topology that costs at most so much, and moves few controls from an earlier one. An optimum itself
     * moves nearly every setpoint, most of them for no gain.
     */
    public Optional<Candidate> near(Dispatch earlier, Candidate optimum, double mostCost, Budget budget) {
        List<AcCase> target = List.of(AcCase.end(optimum.topology(), problem.limits()));
        for (int i = 0; i < PRICES.length && !budget.isSpent(); i++) {
            double price = PRICES[i];
            Function<Dispatch, AcOptimum> solve = held -> AcProgram.of(problem, target, optimum.dispatch(), held)
                    .minimisingCost()
                    .minimisingDistance(earlier, price)
                    .solve(optimum.topology(), null, Double.POSITIVE_INFINITY, budget);
            Optional<Candidate> found = rounded(
                            solve,
                            List.of(earlier),
                            result -> result.fits() && Costs.of(network, result.dispatch()) <= mostCost)
                    .flatMap(dispatch -> VerifiedDispatch.of(problem, optimum.topology(), dispatch))
                    .map(VerifiedDispatch::candidate)
                    .filter(candidate -> candidate.fits() && candidate.cost() <= mostCost);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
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
            Dispatch next = held(best.get(), anchors, share);
            if (next.equals(held)) {
                break;
            }
            held = next;
        }
        return best;
    }

    private Dispatch held(Dispatch found, List<Dispatch> anchors, double share) {
        double[] mw = snapped(found, anchors, Dispatch::mw, share * leastMw);
        Arrays.stream(network.generators())
                .filter(unit ->
                        network.isReference(network.grid().generator(unit).bus()))
                .forEach(unit -> mw[unit] = Double.NaN);
        return new Dispatch(
                mw,
                snapped(found, anchors, Dispatch::mvar, share * leastMw),
                snapped(found, anchors, Dispatch::setpoints, share * SmallMoves.LEAST_SETPOINT));
    }

    private static double[] snapped(
            Dispatch found, List<Dispatch> anchors, Function<Dispatch, double[]> part, double least) {
        double[] values = part.apply(found);
        List<double[]> known = anchors.stream().map(part).toList();
        return IntStream.range(0, values.length)
                .mapToDouble(unit -> known.stream()
                        .mapToDouble(anchor -> anchor[unit])
                        .filter(value -> Math.abs(value - values[unit]) < least)
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
    }
}
