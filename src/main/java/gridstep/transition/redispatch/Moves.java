package gridstep.transition.redispatch;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.opf.Controls;
import gridstep.opf.SmallMoves;
import gridstep.solver.Budget;
import gridstep.transition.Ramp;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A schedule as its operator sees it: the step of each control in each move, per unit. */
final class Moves {
    /** The fewest steps that are too small to instruct, and then the fewest steps. */
    static final Comparator<Moves> SIMPLEST =
            Comparator.<Moves>comparingInt(moves -> moves.small).thenComparingInt(moves -> moves.count);

    /** A change below this is the solver's rounding. */
    private static final double NO_STEP = 1e-6;

    final Schedule schedule;
    private final CutPool pool;
    private final List<Dispatch> stops = new ArrayList<>();
    private final double[][] values;
    private final double leastPower;

    /** By control, whether it moves more than once. A single step is fixed by the two ends' dispatches. */
    private final boolean[] repeated;

    private int count;
    private int small;

    Moves(CutPool pool, Schedule schedule) {
        this.pool = pool;
        this.schedule = schedule;
        TransitionProblem problem = pool.transition.problem();
        stops.add(problem.startingDispatch());
        stops.addAll(schedule.dispatches());
        stops.add(problem.dispatch());
        values = stops.stream().map(pool.controls::values).toArray(double[][]::new);
        leastPower =
                SmallMoves.leastMw(problem.network()) / problem.network().grid().baseMva();
        repeated = new boolean[pool.controls.size()];
        IntStream.range(0, repeated.length).forEach(this::tally);
    }

    double step(int move, int control) {
        return values[move + 1][control] - values[move][control];
    }

    /** The smallest step that can be instructed. */
    double least(int control) {
        return pool.controls.get(control).kind() == Controls.Kind.SETPOINT ? SmallMoves.LEAST_SETPOINT : leastPower;
    }

    boolean isStep(int move, int control) {
        return Math.abs(step(move, control)) >= NO_STEP;
    }

    /** Whether it is one of several steps of its control, so that the others might take it over. */
    boolean isRepeated(int move, int control) {
        return repeated[control] && isStep(move, control);
    }

    boolean isSmall(int move, int control) {
        return isRepeated(move, control) && Math.abs(step(move, control)) < least(control) - NO_STEP;
    }

    int count() {
        return count;
    }

    int smallSteps() {
        return small;
    }

    boolean hasRepeatedSteps() {
        return IntStream.range(0, repeated.length).anyMatch(control -> repeated[control]);
    }

    /** The sum of the overshoots along the ramps; infinite if a point has no power flow. */
    double rampExcess(Budget budget) {
        Transition transition = pool.transition;
        List<Topology> topologies =
                schedule.plan().topologies(transition.problem().initial());
        double excess = 0;
        for (int move = 0; move < topologies.size(); move++) {
            Ramp ramp = Ramp.check(
                    transition.problem().model(),
                    transition.flow(),
                    transition.normal(),
                    topologies.get(move),
                    stops.get(move),
                    stops.get(move + 1),
                    budget);
            excess += ramp.unsolved() == null
                    ? ramp.violations().stream()
                            .mapToDouble(Violation::overshoot)
                            .sum()
                    : Double.POSITIVE_INFINITY;
        }
        return excess;
    }

    /** How far the generators are outside their reactive limits, summed over both ends of every stage. */
    double reactiveExcess() {
        double excess = 0;
        for (int stage = 0; stage < schedule.stages().size(); stage++) {
            PowerFlow flow = pool.transition.flow().under(schedule.dispatches().get(stage));
            for (Topology end : schedule.stages().get(stage).ends()) {
                if (flow.solve(end) instanceof State state) {
                    excess += pool.transition.generation().excesses(state).stream()
                            .filter(GenerationCheck.Excess::reactive)
                            .mapToDouble(GenerationCheck.Excess::overshoot)
                            .sum();
                }
            }
        }
        return excess;
    }

    private void tally(int control) {
        int[] moves = IntStream.range(0, values.length - 1)
                .filter(move -> isStep(move, control))
                .toArray();
        repeated[control] = moves.length > 1;
        count += moves.length;
        small += (int)
                Arrays.stream(moves).filter(move -> isSmall(move, control)).count();
    }
}
