package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Scores the orders that lead to one target under one dispatch. */
final class Ranking {
    private final Question question;
    private final Dispatch dispatch;
    private final int target;
    private final JsonNode weights;
    private final Map<List<Integer>, Optional<Charge>> charges = new HashMap<>();
    private final Map<Integer, double[]> vectors = new HashMap<>();

    /** What a batch adds to a score, with the topology that it leaves. */
    private record Charge(double peak, double violation) {}

    /**
     * @param peak 0 unless it is ranked
     * @param shape boundedness and volatility or, with redispatch, the MW that are moved
     */
    record Score(double peak, double violation, double switchingCost, double shape, int batches) {
        /** Clearly better in one rank, and no worse in those before it. */
        boolean beats(Score other, double shapeTolerance) {
            double[] gains = {
                other.peak - peak,
                other.violation - violation,
                other.switchingCost - switchingCost,
                other.shape - shape,
                other.batches - batches
            };
            double[] tolerances = {Referee.TOLERANCE, Referee.TOLERANCE, Referee.TOLERANCE, shapeTolerance, 0};
            for (int rank = 0; rank < gains.length && gains[rank] > -1e-9; rank++) {
                if (gains[rank] > tolerances[rank]) {
                    return true;
                }
            }
            return false;
        }
    }

    Ranking(Question question, Dispatch dispatch, int target) {
        this.question = question;
        this.dispatch = dispatch;
        this.target = target;
        weights = question.request.path("weights");
    }

    /** The topologies of a batch that the ranking holds to the emergency limits. */
    static IntStream checked(Question question, int before, int batch) {
        return question.says("partialCheck", "intersection")
                ? IntStream.of(before | batch)
                : Plan.partialExecutions(before, batch);
    }

    /** Empty if a state has no solution, or a breaker closes across too wide an angle. */
    Optional<Score> score(List<Integer> order) {
        if (state(question.initial).isEmpty() || state(target).isEmpty()) {
            return Optional.empty();
        }
        List<Integer> path = new ArrayList<>(List.of(question.initial));
        double peak = 0;
        double violation = 0;
        for (int batch : order) {
            int before = path.get(path.size() - 1);
            Optional<Charge> charge = charges.computeIfAbsent(List.of(before, batch), key -> charge(before, batch));
            if (charge.isEmpty()) {
                return Optional.empty();
            }
            peak = Math.max(peak, charge.get().peak);
            violation += charge.get().violation;
            path.add(before ^ batch);
        }
        return Optional.of(new Score(peak, violation, switchingCost(order), shape(path), order.size()));
    }

    double switchingCost(List<Integer> order) {
        return order.stream()
                .flatMapToInt(Grid::members)
                .mapToDouble(branch -> weights.path("switchingCost")
                        .path(String.valueOf(branch + 1))
                        .asDouble(1))
                .sum();
    }

    /** Whatever the order in which the batch operates. */
    boolean keepsClosingAngle(int before, int batch) {
        JsonNode limit = question.request.path("maxClosingAngleDeg");
        return limit.isMissingNode()
                || Grid.members(before & batch)
                        .allMatch(branch -> Grid.subsets(batch ^ 1 << branch)
                                .allMatch(part -> closingAngleDeg(before ^ part, branch) <= limit.asDouble() + 1e-4));
    }

    private double closingAngleDeg(int open, int branch) {
        double shift = question.grid.branches().get(branch).impedance().shiftDeg();
        return state(open)
                .map(state -> Math.abs(Math.toDegrees(state.across(branch)) - shift))
                .orElse(Double.NaN);
    }

    private Optional<Charge> charge(int before, int batch) {
        List<Integer> between = (before ^ batch) == target ? List.of() : List.of(before ^ batch);
        List<Integer> during = checked(question, before, batch).boxed().toList();
        List<Integer> peaks = new ArrayList<>();
        if (question.asks("peakFirst")) {
            peaks.addAll(between);
            Plan.partialExecutions(before, batch).forEach(peaks::add);
        }
        boolean solved = List.of(between, during, peaks).stream()
                .flatMap(List::stream)
                .allMatch(open -> state(open).isPresent());
        if (!solved || !keepsClosingAngle(before, batch)) {
            return Optional.empty();
        }
        double peak = peaks.stream()
                .mapToDouble(open -> question.normal.peak(state(open).orElseThrow()))
                .max()
                .orElse(0);
        return Optional.of(
                new Charge(peak, worstExcess(between, question.normal) + worstExcess(during, question.emergency)));
    }

    private double worstExcess(List<Integer> topologies, Limits own) {
        Limits limits = question.asks("tolerateStanding")
                ? own.widenedTo(state(question.initial).orElseThrow())
                        .widenedTo(state(target).orElseThrow())
                : own;
        return topologies.stream()
                .mapToDouble(open -> limits.excess(state(open).orElseThrow()))
                .max()
                .orElse(0);
    }

    private double shape(List<Integer> path) {
        double[][] x = path.stream()
                .map(open -> vectors.computeIfAbsent(open, this::vector))
                .toArray(double[][]::new);
        double[] first = x[0];
        double[] last = x[x.length - 1];
        double strayed = 0;
        double travelled = 0;
        for (int i = 0; i < first.length; i++) {
            for (int t = 1; t < x.length; t++) {
                double outside = Math.max(x[t][i] - Math.max(first[i], last[i]), Math.min(first[i], last[i]) - x[t][i]);
                strayed += outside > 0 ? outside * outside : 0;
                travelled += Math.abs(x[t][i] - x[t - 1][i]);
            }
            travelled -= Math.abs(last[i] - first[i]);
        }
        return weights.path("boundedness").asDouble(1) * Math.sqrt(strayed)
                + weights.path("volatility").asDouble(1) * travelled;
    }

    /** In DC the reactive powers and the voltages are constant, and so add nothing. */
    private double[] vector(int open) {
        State state = state(open).orElseThrow();
        Grid grid = question.grid;
        double reference = state.angles[
                grid.busIndices().filter(grid::isReference).findFirst().orElseThrow()];
        return DoubleStream.concat(
                        grid.branchIndices()
                                .boxed()
                                .flatMapToDouble(branch ->
                                        DoubleStream.of(state.ends[branch].fromP(), state.ends[branch].fromQ())),
                        grid.busIndices()
                                .filter(state::supplies)
                                .boxed()
                                .flatMapToDouble(
                                        bus -> DoubleStream.of(state.angles[bus] - reference, state.voltages[bus])))
                .toArray();
    }

    private Optional<State> state(int open) {
        return question.solve(question.rankingModel(), dispatch, open);
    }
}
