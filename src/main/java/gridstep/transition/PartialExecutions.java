package gridstep.transition;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.grid.Branch;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Partials.During;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Solves every non-empty proper subset of one batch, and keeps the worst of what it sees. */
final class PartialExecutions {
    private static final int LARGEST_BATCH = 30;
    /** After this many solves, their pace tells whether the rest can be done in time. */
    private static final int SAMPLE = 2048;

    private final Transition transition;
    private final TransitionProblem problem;
    private final Topology before;
    private final Batch batch;
    private final int[] closing;
    private final double[] widestAngle;
    private final double[] widestVoltage;
    private final Map<Violation.Side, During<Violation>> overloads = new LinkedHashMap<>();
    private final Map<Integer, During<GenerationCheck.Excess>> generation = new LinkedHashMap<>();
    private final List<During<Outcome.NoSolution>> unsolved = new ArrayList<>();
    private long worstExcess;
    private long peak;
    private int violating;
    private boolean complete;

    /** @param start the outcome of the topology before the batch */
    PartialExecutions(Transition transition, Topology before, Outcome start, Batch batch) {
        this.transition = transition;
        this.before = before;
        this.batch = batch;
        problem = transition.problem();
        closing = batch.closing(before);
        widestAngle = new double[closing.length];
        widestVoltage = new double[closing.length];
        if (start instanceof State state) {
            noteOpenBreakers(state);
        }
    }

    /** Returns false if the time does not suffice for them all. */
    boolean solveAll(PowerFlow flow, Budget budget) {
        if (batch.size() > LARGEST_BATCH) {
            return false;
        }
        int whole = (1 << batch.size()) - 1;
        double atFirst = budget.remainingSeconds();
        for (int subset = 1; subset < whole; subset++) {
            double left = budget.remainingSeconds();
            if (budget.isSpent() || (subset == SAMPLE && (atFirst - left) / SAMPLE * (whole - SAMPLE) > left)) {
                return false;
            }
            int[] operated = batch.subset(subset);
            note(flow.solve(before.switched(operated)), operated);
        }
        complete = true;
        return true;
    }

    /** Notes the one topology in which the openings have operated and the closings have not, if it is a partial execution. */
    void noteIntersection(State state) {
        int[] operated = before.changesTo(state.topology());
        if (operated.length > 0 && operated.length < batch.size()) {
            note(state, operated);
        }
    }

    /** The largest emergency excess. */
    long worstExcess() {
        return worstExcess;
    }

    Partials found() {
        List<During<Violation>> violations = overloads.values().stream()
                .flatMap(overload -> problem.emergency().violationsAmong(List.of(overload.found())).stream()
                        .map(violation -> new During<>(violation, overload.operated())))
                .toList();
        List<Partials.Closing> closings = IntStream.range(0, closing.length)
                .mapToObj(i -> new Partials.Closing(closing[i], widestAngle[i], widestVoltage[i]))
                .toList();
        return new Partials(
                peak,
                List.copyOf(overloads.values()),
                violations,
                List.copyOf(generation.values()),
                closings,
                List.copyOf(unsolved),
                unsolved.size() + violating,
                complete);
    }

    private void note(Outcome outcome, int[] operated) {
        if (outcome instanceof State state) {
            noteLimits(state, operated);
            noteOpenBreakers(state);
        } else {
            unsolved.add(new During<>((Outcome.NoSolution) outcome, Batch.of(operated)));
        }
    }

    private void noteLimits(State state, int[] operated) {
        List<Violation> passed = problem.normal().violations(state);
        for (Violation violation : passed) {
            keepWorst(overloads, violation.side(), violation, Violation::overshoot, operated);
        }
        // In DC, a single reference bus gives the same in every topology, and the states at rest report that.
        boolean varies = state.hasVoltages() || problem.network().references().length > 1;
        for (GenerationCheck.Excess excess :
                varies ? transition.generation().excesses(state) : List.<GenerationCheck.Excess>of()) {
            int key = 2 * excess.bus() + (excess.reactive() ? 1 : 0);
            keepWorst(generation, key, excess, GenerationCheck.Excess::overshoot, operated);
        }
        violating += problem.emergency().violationsAmong(passed).isEmpty() ? 0 : 1;
        worstExcess = Math.max(worstExcess, transition.emergency().excessAmong(passed));
        peak = Math.max(peak, transition.peak(state));
    }

    private static <K, T> void keepWorst(
            Map<K, During<T>> worst, K key, T found, ToDoubleFunction<T> size, int[] operated) {
        During<T> known = worst.get(key);
        if (known == null || size.applyAsDouble(found) > size.applyAsDouble(known.found())) {
            worst.put(key, new During<>(found, Batch.of(operated)));
        }
    }

    private void noteOpenBreakers(State state) {
        Topology topology = state.topology();
        for (int i = 0; i < closing.length; i++) {
            if (topology.isOpen(closing[i]) && state.network().isUsable(closing[i])) {
                Branch branch = state.network().grid().branch(closing[i]);
                // The transformer's own ratio stands between the from bus and the breaker.
                double ratio = state.hasVoltages() ? branch.ratio() : 1;
                widestAngle[i] = Math.max(widestAngle[i], state.angleAcrossBreaker(closing[i]));
                widestVoltage[i] = Math.max(
                        widestVoltage[i], Math.abs(state.voltage(branch.from()) / ratio - state.voltage(branch.to())));
            }
        }
    }
}
