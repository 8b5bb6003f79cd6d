package gridstep.transition.redispatch;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Network;
import gridstep.opf.Controls;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.transition.redispatch.ScheduleProgram.Step;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Gives a schedule's stages other dispatches, of no more violation and about the same movement, that take fewer steps and
 * none too small to instruct. It is a heuristic: reweighted L1 minimisation, and then each remaining step of a control that
 * moves more than once is held at zero in turn.
 */
final class FewestMoves {
    /** The share by which the movement may grow. */
    private static final double ALLOWANCE = 1e-3;

    /** A proven movement grows only to be rid of a small step, or of more than this share of the steps. */
    private static final double WORTHWHILE_SHARE = 0.1;

    private static final int REWEIGHTINGS = 3;
    private static final long WORK = 1_500_000;

    private final CutPool pool;
    private final Budget budget;
    private final long workLimit;
    private final Moves given;
    private final ScheduleProgram schedules;
    private final Program program;
    private final Session session;
    private Moves best;

    private FewestMoves(CutPool pool, Moves given, ScheduleProgram schedules, Session session, Budget budget) {
        this.pool = pool;
        this.given = given;
        this.schedules = schedules;
        this.session = session;
        this.budget = budget;
        program = schedules.program;
        workLimit = pool.work() + WORK;
        best = given;
    }

    /** @param isLeast whether the movement is proven least */
    static Schedule of(CutPool pool, Schedule schedule, boolean isLeast, Budget budget) {
        Moves given = new Moves(pool, schedule);
        if (pool.stagewise || !given.hasRepeatedSteps() || Double.isInfinite(schedule.movedMw()) || budget.isSpent()) {
            return schedule;
        }
        ScheduleProgram schedules = new ScheduleProgram(pool, schedule.stages(), true);
        if (!pool.linearisation.isExact()) {
            schedules.withRampsAndReactiveLimits();
        }
        try (Session session = pool.solver.open(schedules.program)) {
            return new FewestMoves(pool, given, schedules, session, budget).search(isLeast).schedule;
        }
    }

    private Moves search(boolean isLeast) {
        Network network = pool.transition.problem().network();
        double moved = given.schedule.movedMw() / network.grid().baseMva();
        Linear active = sum(step -> pool.controls.get(step.control()).kind() == Controls.Kind.ACTIVE ? 1 : 0);
        Program.Row cap = program.between(0, active, moved);
        if (isLeast) {
            simplify();
        }
        Moves within = best;
        program.setBounds(cap, 0, (1 + ALLOWANCE) * moved);
        simplify();
        minimiseMovement();
        boolean pays =
                best.smallSteps() < within.smallSteps() || best.count() < (1 - WORTHWHILE_SHARE) * within.count();
        return isLeast && !pays ? within : best;
    }

    private void simplify() {
        Optional<Moves> latest = Optional.of(best);
        for (int round = 0; round < REWEIGHTINGS && latest.isPresent() && hasWorkLeft(); round++) {
            latest = solve(reweighted(latest.get()));
            latest.ifPresent(this::offer);
        }
        Set<Step> tried = new HashSet<>();
        for (Optional<Step> next = smallest(tried); next.isPresent() && hasWorkLeft(); next = smallest(tried)) {
            Step step = next.get();
            tried.add(step);
            if (!attempt(step, 0) && best.isSmall(step.move(), step.control())) {
                attempt(step, Math.copySign(best.least(step.control()), best.step(step.move(), step.control())));
            }
        }
    }

    private Optional<Step> smallest(Set<Step> tried) {
        return schedules.steps.stream()
                .filter(step -> best.isRepeated(step.move(), step.control()) && !tried.contains(step))
                .min(Comparator.comparingDouble(step -> size(best, step)));
    }

    /** Holds a step at zero, or to at least a signed size, and goes on doing so if that gives a simpler schedule. */
    private boolean attempt(Step step, double least) {
        program.setBounds(step.up(), Math.max(0, least), least > 0 ? INFINITY : 0);
        program.setBounds(step.down(), Math.max(0, -least), least < 0 ? INFINITY : 0);
        boolean simpler = solve(reweighted(best)).filter(this::offer).isPresent();
        if (!simpler) {
            program.setBounds(step.up(), 0, INFINITY);
            program.setBounds(step.down(), 0, INFINITY);
        }
        return simpler;
    }

    /** Gives back the part of the allowance that the chosen steps do not need. */
    private void minimiseMovement() {
        if (best.schedule.movedMw() <= given.schedule.movedMw()) {
            return;
        }
        for (Step step : schedules.steps) {
            if (!best.isStep(step.move(), step.control())) {
                program.setBounds(step.up(), 0, 0);
                program.setBounds(step.down(), 0, 0);
            }
        }
        solve(sum(step -> 1))
                .filter(found -> Moves.SIMPLEST.compare(found, best) <= 0 && isAsSafe(found))
                .ifPresent(found -> best = found);
    }

    private boolean offer(Moves found) {
        boolean simpler = Moves.SIMPLEST.compare(found, best) < 0 && isAsSafe(found);
        best = simpler ? found : best;
        return simpler;
    }

    private boolean isAsSafe(Moves found) {
        return LeastMovement.isAtMost(found.schedule.violation(), given.schedule.violation())
                && (pool.linearisation.isExact()
                        || (isAtMost(
                                        found.rampExcess(budget),
                                        given.rampExcess(Budget.unlimited()),
                                        LimitCheck.RESOLUTION)
                                && isAtMost(
                                        found.reactiveExcess(),
                                        given.reactiveExcess(),
                                        ReactiveConstraints.TOLERANCE)));
    }

    /** An excess of zero has no tolerance. */
    private static boolean isAtMost(double excess, double known, double tolerance) {
        return excess <= known + (known == 0 ? 0 : tolerance);
    }

    /** The tangent, at a schedule, of Σ ε log(|step| + ε), which is a concave stand-in for the number of steps. */
    private Linear reweighted(Moves at) {
        return sum(step -> 1 / (1 + size(at, step)));
    }

    /** In units of the least step, ε. */
    private static double size(Moves moves, Step step) {
        return Math.abs(moves.step(step.move(), step.control()))
                / Math.max(Double.MIN_NORMAL, moves.least(step.control()));
    }

    private Linear sum(ToDoubleFunction<Step> weight) {
        Linear.Sum sum = new Linear.Sum();
        for (Step step : schedules.steps) {
            double each = weight.applyAsDouble(step);
            sum.add(each, step.up()).add(each, step.down());
        }
        return sum.total();
    }

    private Optional<Moves> solve(Linear objective) {
        return schedules.solveAgain(session, objective, budget).map(schedule -> new Moves(pool, schedule));
    }

    private boolean hasWorkLeft() {
        return pool.work() < workLimit && !budget.isSpent();
    }
}
