package gridstep.opf.ac;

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
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Solves for a dispatch in which most setpoints stay. An optimal power flow keeps each generator inside its reactive limits by
 * moving its setpoint, which no operator need do: on the limited flow, it gives up its voltage by itself. So each round holds
 * the controls that the last one left unmoved, with the bus types of its limited flow, and reweights the moves of the others.
 */
public final class HeldVoltages {
    private static final int ROUNDS = 6;

    /** After so many rounds, the first answer that holds its limits will do. */
    private static final int REWEIGHTING_ROUNDS = 2;

    /** The interior point method leaves a control that does not move within this share of the least step. */
    private static final double NOISE = 1e-4;

    /** Penalties on a change of bus type: in the reweighting rounds it is cheaper than a new move, and after them it is not. */
    private static final double SOFT = 20;

    private static final double STRICT = 1000;

    /** Among more small steps of setpoints than this, some are all but sure to be needed. */
    private static final int MOST_ROUNDED = 20;

    private final DispatchProblem problem;
    private final Network network;
    private final List<AcCase> cases;
    private final BiFunction<AcProgram, Dispatch, AcProgram> objective;
    private final PowerFlow flow;
    private final List<LimitCheck> checks;
    private final GenerationCheck outputs;

    /** @param objective adds it to a program, given the last round's dispatch */
    public HeldVoltages(
            DispatchProblem problem, List<AcCase> cases, BiFunction<AcProgram, Dispatch, AcProgram> objective) {
        this.problem = problem;
        this.cases = new ArrayList<>(cases);
        this.objective = objective;
        network = problem.network();
        checks = cases.stream()
                .map(each -> new LimitCheck(network, each.limits()))
                .toList();
        outputs = new GenerationCheck(network, LimitCheck.RESOLUTION);
        flow = problem.model()
                .limitedFlow(network, problem.dispatch(), cases.get(0).topology());
    }

    /**
     * The last dispatch whose limited flows held every limit.
     *
     * @param first where the rounds start. Its setpoints and MVAr that equal an anchor's are held.
     * @param anchors the dispatches from which few controls are to differ, the previous one first
     */
    public Optional<Dispatch> solve(Dispatch first, List<Dispatch> anchors, Budget budget) {
        Optional<Dispatch> best = Optional.empty();
        Dispatch at = first;

        for (int round = 0; ; round++) {
            PowerFlow under = flow.under(at);
            List<State> states = cases.stream()
                    .map(each -> under.solve(each.topology()))
                    .filter(State.class::isInstance)
                    .map(State.class::cast)
                    .toList();
            boolean holds = states.size() == cases.size() && retype(states, round) && round > 0;
            best = holds ? Optional.of(at) : best;
            if (states.size() < cases.size()
                    || round == ROUNDS
                    || budget.isSpent()
                    || (holds && round > REWEIGHTING_ROUNDS)) {
                return best;
            }
            AcOptimum found = firstThatFits(toHold(first, at, anchors, round), at, budget);
            if (!found.converged()) {
                return best;
            }
            at = found.dispatch();
        }
    }

    /** The sets of controls to try holding, the largest first. Once, that includes the steps that are too small to instruct. */
    private List<Dispatch> toHold(Dispatch first, Dispatch last, List<Dispatch> anchors, int round) {
        Dispatch atFirst = SmallMoves.held(network, first, anchors, NOISE)
                .withMw(AcProgram.nothingHeld(problem).mw());
        Dispatch unmoved = round == 0 ? atFirst : SmallMoves.held(network, last, anchors, NOISE);
        Dispatch rounded = round == REWEIGHTING_ROUNDS ? SmallMoves.held(network, last, anchors, 1) : unmoved;
        boolean few = count(rounded.setpoints()) - count(unmoved.setpoints()) <= MOST_ROUNDED;
        return Stream.of(few ? rounded : unmoved, unmoved.withMw(rounded.mw()), unmoved, atLimits(atFirst))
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

    private static long count(double[] held) {
        return Arrays.stream(held).filter(Double::isFinite).count();
    }

    /** Or else the last. */
    private AcOptimum firstThatFits(List<Dispatch> sets, Dispatch last, Budget budget) {
        Iterator<Dispatch> held = sets.iterator();
        AcOptimum found;
        do {
            found = objective
                    .apply(AcProgram.of(problem, cases, last, held.next()), last)
                    .solve(budget);

        } while (found.point().violation() > LimitCheck.RESOLUTION && held.hasNext());
        return found;
    }

    /** Gives each case the bus types of its state. Returns whether all the states hold their limits. */
    private boolean retype(List<State> states, int round) {
        boolean hold = true;
        for (int i = 0; i < states.size(); i++) {
            AcCase each = cases.get(i);
            List<Violation> violations = checks.get(i).violations(states.get(i));
            hold &= violations.isEmpty()
                    && (!each.isEnd() || outputs.excesses(states.get(i)).isEmpty());
            cases.set(
                    i,
                    each.with(
                            new AcCase.BusTypes(states.get(i), round < REWEIGHTING_ROUNDS ? SOFT : STRICT),
                            round > REWEIGHTING_ROUNDS
                                    ? Tightening.of(network, each.limits(), violations)
                                    : each.limits()));
        }
        return hold;
    }
}
