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
 * The dispatches of consecutive stages with the least violation, and then the least movement from the initial dispatch
 * through them to the target's. The program has no network variables. Row generation solves the power flows under each
 * solution, and adds a linearised row for each violated limit.
 */
final class ScheduleProgram {
    /** A unit of violation outweighs this much movement, far more than the inverse of any PTDF that matters. */
    private static final double VIOLATION_PRICE = 1e6;

    private static final double RAMP_PRICE = 1e4;

    /** Far below a MW's price, since only MW are ranked; but enough to move a setpoint, of which a little gives many MVAr. */
    private static final double REACTIVE_PRICE = 0.1;

    /** The regularisation of MW, against that of setpoints and MVAr. */
    private static final double ACTIVE_REGULARISATION = 0.01;

    private static final int WORK_PER_SOLVE = 300;
    private static final int WORK_PER_CONTROL = 6;

    final Program program = new Program();

    /** Empty for one stage, unless asked for. */
    final List<Step> steps = new ArrayList<>();

    private final CutPool pool;
    private final Controls controls;
    private final TransitionProblem problem;

    private final List<Stage> stages;
    private final List<Linear[]> settings = new ArrayList<>();
    private final List<StageConstraints> rules = new ArrayList<>();
    private final List<TopologyLimits> ramps = new ArrayList<>();
    private final List<ReactiveConstraints> reactive = new ArrayList<>();

    /** Per unit. Only MW are ranked; setpoints and MVAr count here so that they move only if that helps. */
    private final Linear.Sum movement = new Linear.Sum();

    private Optional<Schedule> latest = Optional.empty();
    private Optional<Schedule> confirmed = Optional.empty();

    /** The change up − down of one control in one move. Move 0 comes before the first stage. */
    record Step(int move, int control, Linear up, Linear down) {}

    ScheduleProgram(CutPool pool, List<Stage> stages) {
        this(pool, stages, stages.size() > 1);
    }

    ScheduleProgram(CutPool pool, List<Stage> stages, boolean withSteps) {
        this.pool = pool;
        this.stages = stages;
        controls = pool.controls;
        problem = pool.transition.problem();
        double[] first = controls.values(problem.startingDispatch());
        double[] last = controls.values(problem.dispatch());
        if (withSteps) {
            chain(first, last);
        } else {
            settings.add(between(first, last));
        }
        for (int i = 0; i < stages.size(); i++) {
            rules.add(new StageConstraints(pool, program, stages.get(i), settings.get(i)));
        }
    }

    /** Adds soft limits along the ramps between the stages, and on reactive outputs. The stages must be a whole plan. */
    ScheduleProgram withRampsAndReactiveLimits() {
        List<Linear[]> stops = new ArrayList<>(settings);
        stops.add(0, constants(controls.values(problem.startingDispatch())));
        stops.add(constants(controls.values(problem.dispatch())));
        for (int move = 0; move <= stages.size(); move++) {
            Topology topology = move < stages.size() ? stages.get(move).before() : problem.target();
            Linear[] from = stops.get(move);
            Linear[] to = stops.get(move + 1);
            for (double share : Ramp.POINTS) {
                Linear[] point = new Linear[from.length];
                Arrays.setAll(point, i -> from[i].times(1 - share).plus(share, to[i]));
                ramps.add(new TopologyLimits(
                        pool, program, new CutPool.Key(topology, pool.transition.normal()), point, null));
            }
        }
        for (int i = 0; i < stages.size(); i++) {
            reactive.add(new ReactiveConstraints(pool, program, stages.get(i), settings.get(i)));
        }
        return this;
    }

    /**
     * The last solution that the power flows confirmed, else the last of all. Empty if no dispatch keeps the hard rules, or
     * the budget ends first.
     */
    Optional<Schedule> solve(Budget budget) {
        try (Session session = pool.solver.open(program)) {
            long work = (long) WORK_PER_CONTROL * controls.size() * stages.size() * stages.size();
            return solve(session, movement.total(), work, budget).or(() -> latest);
        }
    }

    /** Solves from the session's last basis, for another measure of the movement. Empty unless the power flows confirm it. */
    Optional<Schedule> solveAgain(Session session, Linear moved, Budget budget) {
        return solve(session, moved, steps.size(), budget);
    }

    private Optional<Schedule> solve(Session session, Linear moved, long workEachRound, Budget budget) {
        confirmed = Optional.empty();
        LazyConstraints limits = this::addViolated;
        limits.generate(
                () -> {
                    program.minimise(objective(moved));
                    pool.count(WORK_PER_SOLVE + workEachRound);
                    latest = Optional.empty();
                    return session.solve(budget);
                },
                pool.linearisation.maxRounds());
        return confirmed;
    }

    private Linear objective(Linear moved) {
        Linear.Sum objective = new Linear.Sum().add(moved);
        rules.forEach(stage -> objective.add(VIOLATION_PRICE, stage.violation()));
        ramps.forEach(point -> objective.add(RAMP_PRICE, point.excess()));
        reactive.forEach(rule -> objective.add(REACTIVE_PRICE, rule.excess()));
        return objective.total();
    }

    private boolean addViolated(Solution solution, int round) {
        List<Dispatch> dispatches = new ArrayList<>();
        Dispatch previous = problem.startingDispatch();
        long violation = 0;
        double moved = 0;
        boolean tightened = false;
        for (int i = 0; i < stages.size(); i++) {
            double[] at = Controls.values(settings.get(i), solution);
            Optional<StageConstraints.Checked> checked = rules.get(i).addViolated(solution, at);
            if (checked.isEmpty()) {
                return false;
            }
            violation += checked.get().violation();
            tightened |= checked.get().tightened();
            dispatches.add(controls.dispatch(at, List.of(previous, problem.dispatch())));
            moved += problem.network().movedMw(previous, dispatches.get(i));
            previous = dispatches.get(i);
        }
        for (TopologyLimits point : ramps) {
            tightened |= point.addViolated(solution);
        }
        moved += problem.network().movedMw(previous, problem.dispatch());
        latest = Optional.of(new Schedule(stages, dispatches, violation, moved));
        confirmed = tightened ? confirmed : latest;
        for (ReactiveConstraints rule : reactive) {
            tightened |= rule.addViolated(solution);
        }
        return tightened;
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
            regularise(i, along, last[i] - first[i]);
        }
        return setting;
    }

    /**
     * Penalises leaving the initial dispatch early. Without that, the solver mixes the two ends' setpoints at will, and the
     * reactive flows between neighbouring generators then take thousands of tangents to cut off.
     */
    private void regularise(int control, Linear setting, double direction) {
        double weight = controls.get(control).kind() == Controls.Kind.ACTIVE ? ACTIVE_REGULARISATION : 1;
        movement.add(Math.signum(direction) * weight * pool.linearisation.regularisation() / stages.size(), setting);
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
                    regularise(i, setting[i], last[i] - first[i]);
                }
            }
            for (int i = 0; i < setting.length; i++) {
                Linear up = program.nonNegative();
                Linear down = program.nonNegative();
                program.equal(setting[i].minus(previous[i]), up.minus(down));
                movement.add(up).add(down);
                steps.add(new Step(stage, i, up, down));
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
