package gridstep.opf.ac;

import static gridstep.opf.SmallMoves.NOISE;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.opf.DispatchProblem;
import gridstep.opf.SmallMoves;
import gridstep.solver.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves for a dispatch in which most setpoints stay. An optimal power flow keeps each generator inside its reactive limits by
 * moving its setpoint, which no operator need do: on the limited flow, it gives up its voltage by itself. So each round holds
 * the controls that the last one left unmoved, with the bus types of its limited flow, and reweights the moves of the others.
 */
public final class HeldVoltages {
    /** A margin on the ratings that leaves room to round most steps. */
    public static final double MARGIN = 5e-4;

    private static final int ROUNDS = 6;

    /** After so many rounds, the first answer that holds its limits will do. */
    private static final int REWEIGHTING_ROUNDS = 2;

    /** Penalties on a change of bus type: in the reweighting rounds it is cheaper than a new move, and after them it is not. */
    private static final double SOFT = 20;

    private static final double STRICT = 1000;

    /** After the reweighting, a step too small to instruct weighs this many times more, so that only those remain that a limit needs. */
    private static final double SMALL_STEP = 10;

    /** Further rounds do not bring an optimum inside its limits from this far outside, per unit. */
    private static final double FAR_OUTSIDE = 1e-3;

    private final DispatchProblem problem;
    private final Network network;
    private final List<AcCase> cases;
    private final Aim aim;
    private final PowerFlow flow;
    private final List<LimitCheck> checks;
    private final GenerationCheck outputs;
    private double margin;

    /**
     * @param objective adds it to a program, given the last round's dispatch
     * @param moveWeight that of a move in the objective, before it is reweighted
     * @param margin the share of each rating that the programs leave unused, so that small steps can be rounded
     * @param accepts a further demand on the first case's state
     */
    public record Aim(
            BiFunction<AcProgram, Dispatch, AcProgram> objective,
            double moveWeight,
            double margin,
            Predicate<State> accepts) {}

    public HeldVoltages(DispatchProblem problem, List<AcCase> cases, Aim aim) {
        this.problem = problem;
        this.cases = new ArrayList<>(cases);
        margin = aim.margin;
        this.aim = aim;
        network = problem.network();
        checks = cases.stream()
                .map(each -> new LimitCheck(network, each.limits()))
                .toList();
        outputs = new GenerationCheck(network, LimitCheck.RESOLUTION);
        flow = problem.model()
                .limitedFlow(network, problem.dispatch(), cases.get(0).topology());
    }

    /**
     * The last dispatch whose limited flows held every limit, with its small steps rounded.
     *
     * @param first where the rounds start. Its setpoints and MVAr that equal an anchor's are held.
     * @param anchors the dispatches from which few controls are to differ, the previous one first
     */
    public Optional<Dispatch> solve(Dispatch first, List<Dispatch> anchors, Budget budget) {
        return reweighted(first, anchors, budget)
                .map(found ->
                        new StepRounding(network, dispatch -> isAccepted(states(dispatch)), budget).of(found, anchors));
    }

    private Optional<Dispatch> reweighted(Dispatch first, List<Dispatch> anchors, Budget budget) {
        Optional<Dispatch> best = Optional.empty();
        Dispatch at = first;
        for (int round = 0; ; round++) {
            List<State> states = states(at);
            boolean holds = round > 0 && hold(states);
            best = holds && aim.accepts.test(states.get(0)) ? Optional.of(at) : best;
            if (states.size() < cases.size()
                    || round == ROUNDS
                    || budget.isSpent()
                    || (holds && round > REWEIGHTING_ROUNDS)) {
                return best;
            }
            retype(states, round);
            Dispatch rounded = SmallMoves.held(network, at, anchors, round < REWEIGHTING_ROUNDS ? 0 : 1);
            AcOptimum found = firstThatFits(toHold(first, at, anchors, round), at, rounded, budget);
            if (!found.converged() || (round > 0 && found.point().violation() > FAR_OUTSIDE)) {
                return best;
            }
            at = withNeededMoves(found.dispatch(), anchors);
        }
    }

    private Dispatch withNeededMoves(Dispatch found, List<Dispatch> anchors) {
        List<State> states = states(found);
        Dispatch needed = states.size() < cases.size() ? found : NeededSetpoints.of(network, found, states, anchors);
        return SmallMoves.leftOut(network, needed, anchors, NOISE);
    }

    /** The limited flows of those cases that have one. */
    private List<State> states(Dispatch dispatch) {
        PowerFlow under = flow.under(dispatch);
        return cases.stream()
                .map(each -> under.solve(each.topology()))
                .filter(State.class::isInstance)
                .map(State.class::cast)
                .toList();
    }

    /** The sets of controls to try holding, the larger first. */
    private List<Dispatch> toHold(Dispatch first, Dispatch last, List<Dispatch> anchors, int round) {
        Dispatch atFirst = SmallMoves.held(network, first, anchors, NOISE)
                .withMw(AcProgram.nothingHeld(problem).mw());
        return Stream.of(round == 0 ? atFirst : SmallMoves.held(network, last, anchors, NOISE), atLimits(atFirst))
                .distinct()
                .toList();
    }

    /** Of some held setpoints, those whose bus is at a reactive limit in some case. */
    private Dispatch atLimits(Dispatch held) {
        double[] setpoints = held.setpoints();
        for (int unit : network.generators()) {
            int bus = network.regulatedBus(network.grid().generator(unit).bus());
            boolean attained = cases.stream()
                    .allMatch(each -> each.limited().orElseThrow().state().voltage(bus) == held.setpoint(unit));
            setpoints[unit] = attained ? Double.NaN : setpoints[unit];
        }
        return new Dispatch(held.mw(), held.mvar(), setpoints);
    }

    /**
     * Where nothing fits, it gives up the margin for good, and then holds the smaller set.
     *
     * @param rounded an anchor's value for each control whose step is too small, and NaN for the others
     */
    private AcOptimum firstThatFits(List<Dispatch> sets, Dispatch last, Dispatch rounded, Budget budget) {
        AcOptimum found = optimum(sets.get(0), last, rounded, budget);
        if (margin > 0 && isOutside(found)) {
            margin = 0;
            found = optimum(sets.get(0), last, rounded, budget);
        }
        return isOutside(found) && sets.size() > 1 ? optimum(sets.get(1), last, rounded, budget) : found;
    }

    private AcOptimum optimum(Dispatch held, Dispatch last, Dispatch rounded, Budget budget) {
        List<AcCase> narrowed =
                cases.stream().map(each -> each.withRatingMargin(margin)).toList();
        return aim.objective
                .apply(AcProgram.of(problem, narrowed, last, held), last)
                .minimisingDistance(rounded, SMALL_STEP * aim.moveWeight)
                .solve(budget);
    }

    private static boolean isOutside(AcOptimum found) {
        return found.point().violation() > LimitCheck.RESOLUTION;
    }

    private boolean isAccepted(List<State> states) {
        return hold(states) && aim.accepts.test(states.get(0));
    }

    private boolean hold(List<State> states) {
        return states.size() == cases.size()
                && IntStream.range(0, cases.size())
                        .allMatch(i -> checks.get(i).violations(states.get(i)).isEmpty()
                                && (!cases.get(i).isEnd()
                                        || outputs.excesses(states.get(i)).isEmpty()));
    }

    /** Gives each case the bus types of its state. */
    private void retype(List<State> states, int round) {
        for (int i = 0; i < states.size(); i++) {
            AcCase each = cases.get(i);
            List<Violation> violations = checks.get(i).violations(states.get(i));
            cases.set(
                    i,
                    each.with(
                            new AcCase.BusTypes(states.get(i), round < REWEIGHTING_ROUNDS ? SOFT : STRICT),
                            round > REWEIGHTING_ROUNDS
                                    ? Tightening.of(network, each.limits(), violations)
                                    : each.limits()));
        }
    }
}
