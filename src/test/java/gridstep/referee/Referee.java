package gridstep.referee;

import gridstep.referee.Plan.Moment;
import gridstep.referee.Plan.Phase;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Solves every state of a plan, and says what speaks against calling it safe. */
record Referee(Question question) {
    /** Per unit. The engine overlooks 1e-6. */
    static final double TOLERANCE = 1e-5;
    /** MW or MVAr. */
    static final double OUTPUT_TOLERANCE = 0.1;

    /** What makes a plan unsafe. */
    List<String> dangers(Plan plan) {
        List<Moment> outages = question.outages(plan.target()).stream()
                .map(open -> new Moment(Phase.OUTAGE, open, plan.last()))
                .toList();
        return Stream.concat(dangersOnTheWay(plan).stream(), breaches(question.plainModel(), outages, this::safeLimits))
                .toList();
    }

    /** The dangers of a plan's own states, which is all that a way back must be free of. */
    List<String> dangersOnTheWay(Plan plan) {
        return breaches(plan.moments(), this::safeLimits).toList();
    }

    /** What keeps a plan from being clean: a danger, a start outside the normal limits or, under AC, a generator outside its own. */
    List<String> flaws(Plan plan) {
        Moment start = new Moment(Phase.REST, plan.initial(), plan.first());
        Stream<String> supply = Stream.of(start, new Moment(Phase.REST, plan.target(), plan.last()))
                .filter(any -> question.plainModel() == Model.AC
                        && question.grid.baseKv() > 100
                        && !question.minimisesLosses())
                .flatMap(this::supplyCautions)
                .filter(caution -> !caution.endsWith("is not supplied"));
        return Stream.of(dangers(plan).stream(), breaches(List.of(start), this::safeLimits), supply)
                .flatMap(Function.identity())
                .toList();
    }

    List<String> dangersOfStaying(int open, Dispatch dispatch) {
        return breaches(List.of(new Moment(Phase.REST, open, dispatch)), this::safeLimits)
                .toList();
    }

    /** What a plan that is not unsafe must give notice of. That includes dangers which only its ranking's flow shows. */
    List<String> cautions(Plan plan) {
        Stream<String> supply = plan.moments().stream()
                .filter(moment -> moment.phase() == Phase.START || moment.phase() == Phase.REST)
                .flatMap(moment -> supplyCautions(moment).map(caution -> moment + ": " + caution));
        Stream<String> ranked = breaches(question.rankingModel(), plan.moments(), this::safeLimits);
        return Stream.of(breaches(plan.moments(), this::limitsWithoutNotice), ranked, supply)
                .flatMap(Function.identity())
                .toList();
    }

    private Limits safeLimits(Phase phase) {
        return switch (phase) {
            case START, PARTIAL, OUTAGE -> question.emergency;
            case RAMP -> question.onRamp;
            case REST -> question.normal;
        };
    }

    private Limits limitsWithoutNotice(Phase phase) {
        return switch (phase) {
            case PARTIAL, OUTAGE -> question.statedEmergency;
            case RAMP -> question.onRamp;
            case START, REST -> question.normal;
        };
    }

    private Stream<String> supplyCautions(Moment moment) {
        Stream<String> dispatch = moment.dispatch().isInsideLimits(question.grid, OUTPUT_TOLERANCE)
                ? Stream.empty()
                : Stream.of("a generator is outside its limits");
        Stream<String> buses = question.safetyModels().stream()
                .flatMap(model -> question.solve(model, moment.dispatch(), moment.open()).stream())
                .flatMap(state -> question.grid.busIndices().boxed().flatMap(bus -> busCaution(state, bus).stream()));
        return Stream.concat(dispatch, buses);
    }

    private Optional<String> busCaution(State state, int bus) {
        Grid grid = question.grid;
        if (!state.supplies(bus) && grid.buses().get(bus).pd() != 0) {
            return Optional.of("the load of bus " + (bus + 1) + " is not supplied");
        }
        double mw = Grid.BASE_MVA * state.neededP[bus];
        boolean holds =
                grid.active(bus).holds(mw, OUTPUT_TOLERANCE) && state.holdsReactiveLimits(bus, OUTPUT_TOLERANCE);
        return holds || !grid.isReference(bus)
                ? Optional.empty()
                : Optional.of("under " + state.model + ", reference bus " + (bus + 1) + " is outside its limits, at "
                        + mw + " MW and " + Grid.BASE_MVA * state.neededQ[bus] + " MVAr");
    }

    private Stream<String> breaches(List<Moment> moments, Function<Phase, Limits> limits) {
        return question.safetyModels().stream().flatMap(model -> breaches(model, moments, limits));
    }

    /** DC is linear, so its ramps hold nothing that their ends do not. */
    private Stream<String> breaches(Model model, List<Moment> moments, Function<Phase, Limits> limits) {
        return moments.stream()
                .filter(moment -> model != Model.DC || moment.phase() != Phase.RAMP)
                .flatMap(moment -> breach(model, moment, limits.apply(moment.phase())).stream());
    }

    private Optional<String> breach(Model model, Moment moment, Limits limits) {
        String failure = question.isConnected(moment.open()) ? "there is no solution" : "the grid is not connected";
        return question.solve(model, moment.dispatch(), moment.open())
                .map(state -> limits.breach(state, TOLERANCE))
                .orElse(Optional.of(failure))
                .map(breach -> moment + ": under " + model + ", " + breach);
    }
}
