package gridstep.transition.ac;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.opf.SmallMoves;
import gridstep.opf.ac.AcCase;
import gridstep.opf.ac.AcOptimum;
import gridstep.opf.ac.AcProgram;
import gridstep.opf.ac.FewMoves;
import gridstep.opf.ac.HeldVoltages;
import gridstep.opf.ac.Tightening;
import gridstep.solver.Budget;
import gridstep.transition.Ramp;
import gridstep.transition.TransitionProblem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The dispatch of one batch under AC. The program has a copy of the network for each side of the batch. Its answer is replayed on
 * the limited flow: a partial execution that breaks a limit gets a copy too, and a limit that a copy or a ramp still breaks is tightened.
 */
final class StageDispatch {
    private static final int ROUNDS = 6;
    /** A move towards the target's dispatch is due anyway, so it costs only 1 − this, where a move away costs 1 + this. */
    private static final double TOWARDS_GOAL = 0.8;

    /** The reweighting starts this far towards the goal, so that staying is the cheaper of the two. */
    private static final double FIRST_SHARE = 0.3;

    private final TransitionProblem problem;
    private final DispatchProblem opf;
    private final PowerFlow flow;
    private final StageLimits bounds;
    private final AcStage stage;
    private final Map<Topology, Limits> copies = new LinkedHashMap<>();

    /** Whether to hold the ramps too: the one from the previous dispatch, and for a last batch the one to the goal. */
    enum Ramps {
        NONE,
        BEFORE,
        BOTH
    }

    StageDispatch(TransitionProblem problem, StageLimits bounds, AcStage stage) {
        this.problem = problem;
        this.bounds = bounds;
        this.stage = stage;
        opf = bounds.opf();
        flow = bounds.flow();
        resetCopies();
    }

    /** Any dispatch under which the batch is clean. */
    Optional<Dispatch> any(Dispatch previous, Dispatch goal, Budget budget) {
        return solve(previous, goal, Ramps.NONE, budget);
    }

    /** A clean dispatch that moves little. */
    Optional<Dispatch> solve(Dispatch previous, Dispatch goal, Ramps ramps, Budget budget) {
        return solve(previous, goal, ramps, 0, budget);
    }

    /** The same, with the small steps left out if all of them can be. */
    Optional<Dispatch> rounded(Dispatch previous, Dispatch goal, Ramps ramps, Budget budget) {
        return solve(previous, goal, ramps, ROUNDS / 2, budget);
    }

    private Optional<Dispatch> solve(Dispatch previous, Dispatch goal, Ramps ramps, int rounding, Budget budget) {
        double cutoff = mostMovement();
        Function<Dispatch, AcOptimum> program =
                held -> program(previous, goal, held).solve(stage.before(), null, cutoff, budget);
        IntFunction<Optional<Dispatch>> candidate = round -> round >= rounding
                ? Optional.of(program.apply(AcProgram.nothingHeld(opf)))
                        .filter(AcOptimum::fits)
                        .map(found -> SmallMoves.leftOut(
                                problem.network(), found.dispatch(), List.of(previous, goal), SmallMoves.NOISE))
                : new FewMoves(opf).rounded(program, List.of(previous, goal), AcOptimum::fits);
        return unmoved(previous, goal, ramps).or(() -> verified(candidate, previous, goal, ramps, budget));
    }

    /** The same with fewer controls moved, which takes several times as long. */
    Optional<Dispatch> withFewMoves(Dispatch previous, Dispatch goal, Ramps ramps, Budget budget) {
        HeldVoltages.Aim aim = new HeldVoltages.Aim(
                (program, last) -> program.minimisingMoves(previous, 1, last).minimisingMoves(goal, TOWARDS_GOAL, last),
                1,
                HeldVoltages.MARGIN,
                any -> true);
        IntFunction<Optional<Dispatch>> candidate = round -> new HeldVoltages(opf, cases(), aim)
                .solve(previous.toward(goal, FIRST_SHARE), List.of(previous, goal), budget);
        return unmoved(previous, goal, ramps)
                .or(() -> verified(candidate, previous, goal, ramps, budget))
                .or(() -> rounded(previous, goal, ramps, budget));
    }

    private Optional<Dispatch> unmoved(Dispatch previous, Dispatch goal, Ramps ramps) {
        return Stream.of(previous, goal)
                .filter(known -> violations(known, previous, goal, ramps)
                        .filter(Map::isEmpty)
                        .isPresent())
                .findFirst();
    }

    /** Replays each round's candidate, and holds the next to the limits that it broke. */
    private Optional<Dispatch> verified(
            IntFunction<Optional<Dispatch>> candidate, Dispatch previous, Dispatch goal, Ramps ramps, Budget budget) {
        resetCopies();
        for (int round = 0; round < ROUNDS && !budget.isSpent(); round++) {
            Optional<Dispatch> found = candidate.apply(round);
            Map<Topology, List<Violation>> violated = found.flatMap(
                            dispatch -> violations(dispatch, previous, goal, ramps))
                    .orElse(null);
            if (violated == null || violated.isEmpty()) {
                return found.filter(any -> violated != null).map(dispatch -> withoutDrift(dispatch, previous));
            }
            violated.forEach(this::hold);
        }
        return Optional.empty();
    }

    private void resetCopies() {
        copies.clear();
        copies.put(stage.before(), opf.limits());
        copies.put(stage.after(), opf.limits());
    }

    /** Where none is clean: the dispatch whose two sides are least outside their limits, if the method converges. */
    Optional<Dispatch> leastViolating(Dispatch previous, Dispatch goal, Budget budget) {
        return Optional.of(program(previous, goal, AcProgram.nothingHeld(opf)).solve(budget))
                .filter(AcOptimum::converged)
                .map(AcOptimum::dispatch);
    }

    /** A reference bus follows the losses by itself, so a small change in its output is no instruction. */
    private Dispatch withoutDrift(Dispatch found, Dispatch previous) {
        Network network = problem.network();
        double[] mw = found.mw();
        Arrays.stream(network.generators())
                .filter(unit ->
                        network.isReference(network.grid().generator(unit).bus())
                                && !network.grid().generator(unit).isConverter())
                .filter(unit -> network.takesImbalance(unit)
                        && Math.abs(mw[unit] - previous.mw(unit)) < SmallMoves.leastMw(network))
                .forEach(unit -> mw[unit] = previous.mw(unit));
        return found.withMw(mw);
    }

    private AcProgram program(Dispatch previous, Dispatch goal, Dispatch held) {
        return moving(AcProgram.of(opf, cases(), previous.toward(goal, 0.5), held), previous, goal);
    }

    private static AcProgram moving(AcProgram program, Dispatch previous, Dispatch goal) {
        return program.minimisingDistance(previous, 1).minimisingDistance(goal, TOWARDS_GOAL);
    }

    private List<AcCase> cases() {
        return copies.entrySet().stream()
                .map(copy -> new AcCase(copy.getKey(), copy.getValue(), false, breakerAngles(copy.getKey())))
                .toList();
    }

    /** No dispatch that fits has a higher objective: every generator across its range, and the preferences paid for besides. */
    private double mostMovement() {
        Network network = problem.network();
        return 10
                * (network.buses().length
                        + Arrays.stream(network.activeDemand()).map(Math::abs).sum());
    }

    private Map<Integer, Double> breakerAngles(Topology topology) {
        return Arrays.stream(
                        problem.rules().limitsClosingAngle() ? stage.batch().closing(stage.before()) : new int[0])
                .filter(topology::isOpen)
                .boxed()
                .collect(Collectors.toMap(
                        Function.identity(),
                        branch -> problem.rules().maxClosingAngle() - 100 * LimitCheck.RESOLUTION));
    }

    private void hold(Topology topology, List<Violation> violations) {
        Limits limits = copies.get(topology);
        copies.put(
                topology,
                limits == null ? bounds.emergency().limits() : Tightening.of(problem.network(), limits, violations));
    }

    /** By topology, those that have any; of the partial executions only the first. Empty if a state has no solution. */
    private Optional<Map<Topology, List<Violation>>> violations(
            Dispatch dispatch, Dispatch previous, Dispatch goal, Ramps ramps) {
        PowerFlow under = flow.under(dispatch);
        Map<Topology, List<Violation>> found = new LinkedHashMap<>();
        for (Topology topology : checked()) {
            boolean atRest = topology.equals(stage.before()) || topology.equals(stage.after());
            if (!(under.solve(topology) instanceof State state)) {
                return copies.containsKey(topology) ? Optional.empty() : Optional.of(Map.of(topology, List.of()));
            }
            List<Violation> violations = (atRest ? bounds.atRest() : bounds.emergency()).violations(state);
            if (!violations.isEmpty() || closesTooWide(state)) {
                found.put(topology, violations);
            }
            if (!found.isEmpty() && !topology.equals(stage.before())) {
                return Optional.of(found);
            }
        }
        boolean solved = (ramps == Ramps.NONE || addRamp(found, stage.before(), previous, dispatch))
                && (ramps != Ramps.BOTH || addRamp(found, stage.after(), dispatch, goal));
        return solved ? Optional.of(found) : Optional.empty();
    }

    private List<Topology> checked() {
        return Stream.of(
                        List.of(stage.before(), stage.after()),
                        stage.partialExecutions(),
                        bounds.security().afterWatched(stage.before()),
                        bounds.security().afterWatched(stage.after()))
                .flatMap(List::stream)
                .toList();
    }

    private boolean closesTooWide(State state) {
        return breakerAngles(state.topology()).keySet().stream()
                .anyMatch(branch ->
                        state.angleAcrossBreaker(branch) > problem.rules().maxClosingAngle());
    }

    /** Returns whether every point of the ramp has a solution. */
    private boolean addRamp(Map<Topology, List<Violation>> found, Topology topology, Dispatch from, Dispatch to) {
        Ramp ramp = Ramp.check(problem.model(), flow, problem.normal(), topology, from, to, Budget.unlimited());
        List<Violation> violations = bounds.onRamps().violationsAmong(ramp.violations());
        if (!violations.isEmpty()) {
            found.put(topology, violations);
        }
        return ramp.unsolved() == null;
    }
}
