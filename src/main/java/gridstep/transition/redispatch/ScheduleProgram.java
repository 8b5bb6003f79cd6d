package gridstep.transition.redispatch;

import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.opf.Controls;
import gridstep.opf.LazyConstraints;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.transition.Ramp;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The dispatches for a row of stages with the least violation, and then the least movement from the initial dispatch
 * through them to the target's. It has no network variables: it is solved, the real flows are run under its answer, and
 * each limit that they break becomes a row, until none does.
 */
final class ScheduleProgram {
    /** A unit of violation outweighs this much movement, far more than any shift factor that matters asks for. */
    private static final double VIOLATION_PRICE = 1e6;

    private static final double RAMP_PRICE = 1e4;

    /** Far below a MW's price, since only MW are ranked; but enough to move a setpoint, of which a little gives many MVAr. */
    private static final double REACTIVE_PRICE = 0.1;

    private static final double RELUCTANCE_OF_MW = 0.01;
    private static final int MOST_EXACT_ROUNDS = 200;
    private static final int MOST_TANGENT_ROUNDS = 32;
    private static final int WORK_PER_SOLVE = 300;
    private static final int WORK_PER_CONTROL = 6;

    private final CutPool pool;
    private final Controls controls;
    private final TransitionProblem problem;
    private final Program program = new Program();
    private final List<Stage> stages;
    private final List<Linear[]> settings = new ArrayList<>();
    private final List<StageRules> rules = new ArrayList<>();
    private final List<RampPoint> ramps = new ArrayList<>();
    private final List<ReactiveRule> reactive = new ArrayList<>();

    /** Per unit. Only MW are ranked; setpoints and MVAr count here so that they keep still unless they help. */
    private final Linear.Sum movement = new Linear.Sum();

    private Optional<Schedule> latest = Optional.empty();
    private Optional<Schedule> settled = Optional.empty();

    /** @param violation by the real flows, in millionths */
    record Schedule(List<Dispatch> dispatches, long violation, double movedMw) {}

    ScheduleProgram(CutPool pool, List<Stage> stages) {
        this.pool = pool;
        this.stages = stages;
        controls = pool.controls();
        problem = pool.transition().problem();
        double[] first = controls.values(problem.startingDispatch());
        double[] last = controls.values(problem.dispatch());
        if (stages.size() == 1) {
            settings.add(between(first, last));
        } else {
            chain(first, last);
        }
        for (int i = 0; i < stages.size(); i++) {
            rules.add(new StageRules(pool, program, stages.get(i), settings.get(i)));
        }
    }

    /** Holds the moves between the stages too. The stages must be a whole plan. */
    ScheduleProgram withRamps() {
        List<Linear[]> stops = new ArrayList<>(settings);
        stops.add(0, constants(controls.values(problem.startingDispatch())));
        stops.add(constants(controls.values(problem.dispatch())));
        for (int move = 0; move <= stages.size(); move++) {
            Topology topology = move < stages.size() ? stages.get(move).before() : problem.target();
            for (double share : Ramp.POINTS) {
                ramps.add(new RampPoint(pool, program, topology, stops.get(move), stops.get(move + 1), share));
            }
        }
        return this;
    }

    /** Prefers dispatches under which the generators keep their reactive limits. */
    ScheduleProgram withReactiveLimits() {
        for (int i = 0; i < stages.size(); i++) {
            reactive.add(new ReactiveRule(pool, program, stages.get(i), settings.get(i)));
        }
        return this;
    }

    /**
     * The last answer that the real flows bore out, else the last of all. Empty if no dispatch keeps the hard rules, or the
     * budget ends first.
     */
    Optional<Schedule> solve(Budget budget) {
        Linear moved = movement.total();
        LazyConstraints limits = this::addViolated;
        try (Session session = pool.solver().open(program)) {
            limits.generate(
                    () -> solveOnce(session, moved, budget), pool.isExact() ? MOST_EXACT_ROUNDS : MOST_TANGENT_ROUNDS);
        }
        return settled.or(() -> latest);
    }

    private Solution solveOnce(Session session, Linear moved, Budget budget) {
        program.minimise(objective(moved));
        pool.count(WORK_PER_SOLVE + (long) WORK_PER_CONTROL * controls.size() * stages.size() * stages.size());
        latest = Optional.empty();
        return session.solve(budget);
    }

    private boolean addViolated(Solution solution, int round) {
        Optional<Round> result = examine(solution);
        latest = result.map(Round::schedule);
        if (result.isEmpty()) {
            return false;
        }
        settled = result.get().tightened() ? settled : latest;
        return holdReactiveLimits(solution) || result.get().tightened();
    }

    private Linear objective(Linear moved) {
        Linear.Sum objective = new Linear.Sum().add(moved);
        rules.forEach(stage -> objective.add(VIOLATION_PRICE, stage.violation()));
        ramps.forEach(point -> objective.add(RAMP_PRICE, point.excess()));
        reactive.forEach(rule -> objective.add(REACTIVE_PRICE, rule.excess()));
        return objective.total();
    }

    private boolean holdReactiveLimits(Solution solution) {
        boolean tightened = false;
        for (ReactiveRule rule : reactive) {
            tightened |= rule.examine(solution);
        }
        return tightened;
    }

    private record Round(Schedule schedule, boolean tightened) {}

    private Optional<Round> examine(Solution solution) {
        List<Dispatch> dispatches = new ArrayList<>();
        Dispatch previous = problem.startingDispatch();
        long violation = 0;
        double moved = 0;
        boolean tightened = false;
        for (int i = 0; i < stages.size(); i++) {
            double[] at =
                    Arrays.stream(settings.get(i)).mapToDouble(solution::value).toArray();
            Optional<StageRules.Finding> finding = rules.get(i).examine(solution, at);
            if (finding.isEmpty()) {
                return Optional.empty();
            }
            violation += finding.get().violation();
            tightened |= finding.get().tightened();
            dispatches.add(controls.dispatch(at, List.of(previous, problem.dispatch())));
            moved += problem.network().movedMw(previous, dispatches.get(i));
            previous = dispatches.get(i);
        }
        for (RampPoint point : ramps) {
            tightened |= point.examine(solution);
        }
        moved += problem.network().movedMw(previous, problem.dispatch());
        return Optional.of(new Round(new Schedule(dispatches, violation, moved), tightened));
    }

    /** One stage needs no rows for its movement: that is free between the two ends, and counts twice beyond them. */
    private Linear[] between(double[] first, double[] last) {
        Linear[] setting = new Linear[first.length];
        for (int i = 0; i < setting.length; i++) {
            Controls.Control control = controls.get(i);
            double low = Math.max(control.min(), Math.min(Math.min(first[i], last[i]), control.max()));
            double high = Math.max(control.min(), Math.min(Math.max(first[i], last[i]), control.max()));
            Linear up = upTo(control.max() - high);
            Linear down = upTo(low - control.min());
            Linear along = upTo(high - low);
            setting[i] = along.plus(up).minus(down).plus(low);
            movement.add(2, up).add(2, down);
            discourageLeaving(i, along, last[i] - first[i]);
        }
        return setting;
    }

    /**
     * Prices leaving the initial dispatch early. Without that, the solver mixes the two ends' setpoints at will, and the
     * reactive flows between neighbouring generators then take thousands of tangents to cut off.
     */
    private void discourageLeaving(int control, Linear setting, double way) {
        if (!pool.isExact()) {
            double price = controls.get(control).kind() == Controls.Kind.ACTIVE ? RELUCTANCE_OF_MW : 1;
            movement.add(Math.signum(way) * price / stages.size(), setting);
        }
    }

    private void chain(double[] first, double[] last) {
        Linear[] previous = constants(first);
        for (int stage = 0; stage <= stages.size(); stage++) {
            Linear[] setting = constants(last);
            if (stage < stages.size()) {
                Arrays.setAll(
                        setting,
                        i -> program.variable(
                                controls.get(i).min(), controls.get(i).max()));
                settings.add(setting);
                for (int i = 0; i < setting.length; i++) {
                    discourageLeaving(i, setting[i], last[i] - first[i]);
                }
            }
            for (int i = 0; i < setting.length; i++) {
                Linear up = program.nonNegative();
                Linear down = program.nonNegative();
                program.equal(setting[i].minus(previous[i]), up.minus(down));
                movement.add(up).add(down);
            }
            previous = setting;
        }
    }

    private Linear upTo(double most) {
        return most > 0 ? program.variable(0, most) : Linear.ZERO;
    }

    private static Linear[] constants(double[] values) {
        return Arrays.stream(values).mapToObj(Linear::of).toArray(Linear[]::new);
    }
}
