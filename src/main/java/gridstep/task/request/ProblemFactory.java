package gridstep.task.request;

import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.WeightChoice;
import gridstep.task.mapping.DispatchLists;
import gridstep.task.result.Target;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.Operation;
import gridstep.transition.PartialCheck;
import gridstep.transition.Ranking;
import gridstep.transition.Rejection;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import gridstep.transition.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Turns a scenario into the planners' problems. */
public final class ProblemFactory {
    public static final int DEFAULT_CHANGES = 4;

    private static final int DEFAULT_EXTRA_ACTIONS = 2;

    private ProblemFactory() {}

    /** The move to a target, at a fixed dispatch. */
    public static TransitionProblem transition(Scenario scenario, Topology target, Dispatch dispatch) {
        Network whole = scenario.whole();
        Topology reached = target.switched(Arrays.stream(scenario.initial().changesTo(target))
                .filter(branch -> !whole.isUsable(branch))
                .toArray());
        Request request = scenario.request();
        Operation operation = new Operation(
                Supply.of(whole).between(scenario.initial(), reached),
                JobKind.of(scenario).startsAsItStands(),
                outages(scenario),
                request.get(Field.SECURE_PATH));
        return new TransitionProblem(
                whole,
                scenario.model(),
                scenario.initial(),
                reached,
                dispatch,
                null,
                scenario.normal(),
                scenario.emergency(),
                rules(scenario),
                ranking(scenario),
                operation);
    }

    /** The branches whose loss N-1 covers, in rising order. A closed ideal switch is part of its busbar, and not among them. */
    public static List<Integer> outages(Scenario scenario) {
        int[] listed = scenario.request()
                .find(Field.OUTAGES)
                .map(rows -> scenario.branches(Field.OUTAGES.name(), rows))
                .orElseGet(scenario.whole()::branches);
        return Arrays.stream(listed)
                .filter(branch -> scenario.whole().isUsable(branch)
                        && !scenario.grid().branch(branch).isSwitch())
                .boxed()
                .toList();
    }

    /** The move to the target that another task chose. */
    public static TransitionProblem transition(Scenario scenario, Target target) {
        Topology topology = Topology.withOpen(scenario.branches("targetOpen", target.targetOpen()));
        // A chosen dispatch has the real output of the reference buses, which no limit can cap.
        return transition(scenario, topology, DispatchLists.of(target).applyTo(scenario.grid(), scenario.dispatch()));
    }

    /** The same move with a coordinated dispatch. It starts from the request's, or else, for the least cost, from the cheapest that fits. */
    public static TransitionProblem coordinated(Scenario scenario, TransitionProblem fixed, Budget budget)
            throws Rejection {
        JobKind job = JobKind.of(scenario);
        Dispatch first = givenStart(scenario)
                .or(() -> Optional.of(scenario)
                        .filter(any ->
                                job.startsAsItStands() || !job.objective().choosesDispatch())
                        .map(TopProblems::standing))
                .or(() -> TopologyOptimiser.initialDispatch(staying(scenario, fixed.dispatch()), budget)
                        .map(Candidate::dispatch))
                .orElseThrow(() -> Rejection.undecided(
                        "No dispatch that meets the load was found for the initial topology. Give initialDispatchMw."));
        Ranking ranking = fixed.ranking();
        return fixed.withDispatch(first, fixed.dispatch())
                .withRanking(new Ranking(
                        ranking.partialCheck(),
                        ranking.weights(),
                        ranking.peakFirst(),
                        ranking.tolerateStanding(),
                        scenario.model().isAc()));
    }

    /** The dispatch that the request gives for the start of a coordinated plan. */
    public static Optional<Dispatch> givenStart(Scenario scenario) {
        return scenario.request()
                .find(Field.INITIAL_DISPATCH_MW)
                .map(mw -> DispatchLists.atStart(scenario.request())
                        .withMw(scenario.availableMw(Field.INITIAL_DISPATCH_MW.name(), mw))
                        .applyTo(scenario.grid(), scenario.dispatch()));
    }

    /** The optimal power flow of the initial topology. */
    public static TopProblem staying(Scenario scenario, Dispatch dispatch) {
        return scenario.optimisingModel()
                .top(
                        scenario.network(),
                        new TopProblem.Choices(scenario.initial(), new int[0], 0, 0),
                        withMargins(scenario),
                        dispatch,
                        Optional.empty(),
                        Solver.HIGHS);
    }

    public static boolean hasMargin(Scenario scenario) {
        return scenario.request().get(Field.RATING_MARGIN) > 0
                || (scenario.request().get(Field.VOLTAGE_MARGIN) > 0
                        && scenario.model().hasVoltages());
    }

    /** The normal limits as the optimisers see them. A feeder's setpoints are given, so its substations have no margin. */
    public static Limits withMargins(Scenario scenario) {
        Request request = scenario.request();
        boolean feeder = scenario.optimisingModel().reconfiguresFeeders();
        return scenario.normal()
                .limits()
                .narrowed(
                        request.get(Field.RATING_MARGIN),
                        bus -> feeder && scenario.network().isReference(bus) ? 0 : request.get(Field.VOLTAGE_MARGIN));
    }

    /** The request's dispatch, with those parts replaced that a batch gives. */
    public static Dispatch dispatch(Scenario scenario, GivenBatch batch) {
        List<Double> mw = batch.dispatchMw();
        return DispatchLists.of(batch)
                .withMw(mw == null ? null : scenario.availableMw("dispatchMw", mw))
                .applyTo(scenario.grid(), scenario.dispatch());
    }

    public static int extraActions(Request request) {
        return request.find(Field.EXTRA_ACTIONS).orElse(request.task() == Task.EMBEDDED ? 0 : DEFAULT_EXTRA_ACTIONS);
    }

    static Rules rules(Scenario scenario) {
        Request request = scenario.request();
        return new Rules(
                Arrays.stream(scenario.switchable()).boxed().collect(Collectors.toSet()),
                scenario.agents(),
                extraActions(request),
                request.get(Field.MAX_BATCH_SIZE),
                request.find(Field.MAX_BATCHES).orElse(Rules.NO_LIMIT),
                request.find(Field.MAX_CLOSING_ANGLE_DEG).map(Math::toRadians).orElse(Double.POSITIVE_INFINITY));
    }

    static Ranking ranking(Scenario scenario) {
        Request request = scenario.request();
        WeightChoice given = request.get(Field.WEIGHTS);
        Weights weights = new Weights(
                given.boundedness(),
                given.volatility(),
                given.activePower(),
                given.reactivePower(),
                given.angle(),
                given.voltage(),
                given.durations(),
                given.switchingCost().entrySet().stream()
                        .collect(Collectors.toMap(cost -> cost.getKey() - 1, Map.Entry::getValue)));
        return new Ranking(
                PartialCheck.valueOf(request.get(Field.PARTIAL_CHECK).toUpperCase(Locale.ROOT)),
                weights,
                request.get(Field.PEAK_FIRST),
                request.get(Field.TOLERATE_STANDING),
                request.get(Field.REACTIVE_LIMITS)
                        && (request.task() != Task.EMBEDDED
                                || JobKind.of(scenario).searchesOnFlows())
                        && request.get(Field.METHOD).equals("auto"));
    }
}
