package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.referee.Grid.Branch;
import gridstep.referee.Grid.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A request that names its model, on a grid. Its other defaults are those that the documentation gives. */
final class Question {
    final Grid grid;
    final JsonNode request;
    final int initial;
    final Limits normal;
    final Limits emergency;
    /** The emergency limits without the ratings that are only assumed. */
    final Limits statedEmergency;

    final Limits onRamp;

    private final Optional<Series> series;
    private final String model;
    private final Islands start;
    private final boolean feeder;
    private final Map<Integer, Boolean> connected = new HashMap<>();
    private final Map<List<Object>, PowerFlow> flows = new HashMap<>();

    Question(Grid unscaled, Optional<Series> series, JsonNode request) {
        this.series = series;
        this.request = request;
        model = request.get("model").asText();
        grid = series.map(step -> step.applyTo(unscaled)).orElse(unscaled);
        initial = request.has("initialOpen") ? mask(request.get("initialOpen")) : grid.open();
        start = new Islands(grid, initial);
        feeder = model.equals("distflow") || (start.isRadial() && grid.baseKv() < 100);
        double factor = request.path("emergencyFactor").asDouble(1.2);
        double band = request.path("emergencyVoltageBand").asDouble(0.05);
        normal = limits(Branch::rateA, 1, 0);
        emergency = limits(
                branch -> branch.rateC() > branch.rateA() ? branch.rateC() : factor * branch.rateA(), factor, band);
        statedEmergency = limits(branch -> Math.max(branch.rateA(), branch.rateC()), factor, band);
        onRamp = limits(branch -> 1.01 * branch.rateA(), 1.01, 0.01);
    }

    static Stream<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    static int mask(JsonNode rows) {
        return Grid.mask(elements(rows).mapToInt(row -> row.asInt() - 1));
    }

    boolean asks(String flag) {
        return request.path(flag).asBoolean();
    }

    boolean says(String field, String word) {
        return request.path(field).asText().equals(word);
    }

    /** The flow by which targets are chosen. */
    Model plainModel() {
        return switch (model) {
            case "dc" -> Model.DC;
            case "lpac" -> Model.LPAC;
            default -> Model.AC;
        };
    }

    /** The flow that ranks plans, and that the task {@code flow} solves. */
    Model rankingModel() {
        return plainModel() == Model.AC && asks("reactiveLimits") ? Model.LIMITED_AC : plainModel();
    }

    /** The flows on which all that is called safe must hold. */
    List<Model> safetyModels() {
        if (plainModel() == Model.AC) {
            return List.of(Model.LIMITED_AC);
        }
        return asks("verifyAc") ? List.of(plainModel(), Model.LIMITED_AC) : List.of(plainModel());
    }

    boolean minimisesLosses() {
        return feeder && plainModel() == Model.AC;
    }

    Dispatch givenDispatch() {
        return dispatch(request, grid.dispatch());
    }

    /** The dispatch of a request, a result or a batch. What it leaves out is as in another. */
    Dispatch dispatch(JsonNode holder, Dispatch other) {
        return dispatch(holder.path("dispatchMw"), holder.path("dispatchMvar"), holder.path("voltageSetpoints"), other);
    }

    Dispatch dispatch(JsonNode mw, JsonNode mvar, JsonNode setpoints, Dispatch other) {
        Dispatch read = new Dispatch(
                numbers(mw, other.mw()), numbers(mvar, other.mvar()), numbers(setpoints, other.setpoints()));
        return series.map(step -> step.cap(read)).orElse(read);
    }

    /** No request restores supply, so a branch to a dead bus stays as it is. */
    int switchable() {
        return Grid.mask(grid.branchIndices()
                .filter(branch -> !request.has("switchable") || Grid.has(mask(request.get("switchable")), branch))
                .filter(branch -> agent(branch).isPresent())
                .filter(branch -> start.supplies(grid.branches().get(branch).from())
                        && start.supplies(grid.branches().get(branch).to())));
    }

    Optional<String> agent(int branch) {
        JsonNode agents = request.path("agents");
        if (agents.isObject()) {
            return agents.properties().stream()
                    .filter(agent -> Grid.has(mask(agent.getValue()), branch))
                    .map(Map.Entry::getKey)
                    .findFirst();
        }
        return Optional.of(
                agents.isTextual()
                        ? "area " + Grid.area(grid.branches().get(branch).from())
                        : "anyone");
    }

    boolean isConnected(int open) {
        return connected.computeIfAbsent(open, key -> new Islands(grid, key).keeps(start, feeder));
    }

    /** Empty if the topology is not connected, or has no solution. */
    Optional<State> solve(Model flow, Dispatch dispatch, int open) {
        return isConnected(open)
                ? flows.computeIfAbsent(List.of(flow, dispatch), key -> new PowerFlow(grid, flow, dispatch))
                        .solve(open)
                : Optional.empty();
    }

    /** With {@code secureTarget}, what is left of a target after each outage that does not split the start. */
    List<Integer> outages(int target) {
        return grid.branchIndices()
                .filter(branch ->
                        asks("secureTarget") && !Grid.has(target, branch) && isConnected(initial | 1 << branch))
                .mapToObj(branch -> target | 1 << branch)
                .toList();
    }

    private Limits limits(ToDoubleFunction<Branch> rating, double angleFactor, double band) {
        double scale = request.path("ratingScale").asDouble(1);
        JsonNode range = request.path("voltageRange");
        return Limits.of(
                grid,
                branch -> scale * rating.applyAsDouble(branch),
                angleFactor,
                own -> new Range(
                        range.path(0).asDouble(own.min()) - band, range.path(1).asDouble(own.max()) + band));
    }

    private static List<Double> numbers(JsonNode array, List<Double> other) {
        // Adding 0 makes -0.0 equal to 0.0.
        return array.isArray()
                ? elements(array).map(value -> value.asDouble() + 0.0).toList()
                : other;
    }
}
