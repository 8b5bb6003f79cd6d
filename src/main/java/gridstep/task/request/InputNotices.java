package gridstep.task.request;

import gridstep.flow.State;
import gridstep.flow.limits.GenerationCheck;
import gridstep.grid.Branch;
import gridstep.grid.Bridges;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Words;
import gridstep.task.Field;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Sentences on what is doubtful about a model, a dispatch or the generators' output. Each is empty if all is well. */
public final class InputNotices {
    private static final double TOLERANCE_MW = 0.01;

    /** A case's own dispatch also covers its losses, so only a surplus beyond this share of the load is odd. */
    private static final double USUAL_LOSSES = 0.06;

    /** DC neglects resistance, which is sound while it is below this share of the reactance on most branches. */
    private static final double RESISTIVE = 0.5;

    private final Scenario scenario;
    private final Network network;
    private final Grid grid;

    public InputNotices(Scenario scenario) {
        this.scenario = scenario;
        network = scenario.network();
        grid = scenario.grid();
    }

    public Optional<String> onModel() {
        Model model = scenario.model();
        boolean radial = network.isFeeder() && network.isRadial(scenario.initial());
        long resistive = Arrays.stream(network.branches())
                .mapToObj(grid::branch)
                .filter(InputNotices::isResistive)
                .count();
        boolean feeder = 2 * resistive
                > Arrays.stream(network.branches())
                        .filter(index -> !grid.branch(index).isSwitch())
                        .count();
        if (!model.isAc() && (radial || feeder)) {
            return Optional.of(
                    "This case " + (radial ? "is radial" : "has a feeder's high resistances") + ", and " + model
                            + (model.hasVoltages() ? " approximates" : " ignores")
                            + " the losses and voltage drops that matter there. The model "
                            + Model.suiting(radial) + " suits it better.");
        }
        return model.reconfiguresFeeders() && !radial && !feeder
                ? Optional.of(
                        "This is a meshed transmission grid, and distflow is for radial feeders. The model lpac suits it better, or dc for speed.")
                : Optional.empty();
    }

    /** An outage that splits the start is exempt from {@code secureTarget}, and on a feeder that is every one. */
    public Optional<String> onSecureTarget() {
        if (!scenario.request().get(Field.SECURE_TARGET)) {
            return Optional.empty();
        }
        BitSet bridges = Bridges.of(network, scenario.initial());
        boolean anyCounts = ProblemFactory.outages(scenario).stream()
                .anyMatch(branch ->
                        scenario.initial().isClosed(branch) && network.isUsable(branch) && !bridges.get(branch));
        return anyCounts
                ? Optional.empty()
                : Optional.of("Every single outage splits the grid at the start, so secureTarget checks none of them.");
    }

    /** Substations whose setpoint lies outside the limits of their own bus. */
    public Optional<String> onSubstations() {
        List<String> outside = new RequestLimits(scenario)
                .substationVoltages().entrySet().stream()
                        .map(held ->
                                grid.busName(held.getKey()) + " is held at " + Words.perUnit(held.getValue()) + " pu")
                        .toList();
        return outside.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Words.capitalised(Words.list(outside))
                                + ", outside the bus's own voltage limits. A substation's are often placeholders, so that counts as no violation.");
    }

    /** DC links that take up an island's imbalance, and so put in something other than they are told to. */
    public Optional<String> onDcLines(State state) {
        double[] surplus = state.activeGeneration();
        for (int index : network.generators()) {
            surplus[grid.generator(index).bus()] -= state.dispatch().mw(index) / grid.baseMva();
        }
        IntToDoubleFunction extraMw = index -> surplus[grid.generator(index).bus()] * grid.baseMva();
        int[] ends = Arrays.stream(network.generators())
                .filter(index -> grid.generator(index).isConverter()
                        && network.takesImbalance(index)
                        && Math.abs(extraMw.applyAsDouble(index)) > TOLERANCE_MW)
                .toArray();
        return ends.length == 0
                ? Optional.empty()
                : Optional.of("To balance its island, "
                        + Words.list(
                                ends,
                                index -> grid.generatorName(index) + " puts in "
                                        + Words.number(Math.abs(extraMw.applyAsDouble(index)))
                                        + (extraMw.applyAsDouble(index) > 0 ? " MW more" : " MW less"))
                        + " than it carries. Its other end does not see that; set dcLinesMw to match.");
    }

    /** Generators that are told to run outside their limits. A substation's output is not a choice, so it is left out. */
    public Optional<String> onLimits(String name, Dispatch dispatch) {
        int[] outside = Arrays.stream(network.generators())
                .filter(generator -> isDispatchable() && Math.abs(beyondLimits(generator, dispatch)) > TOLERANCE_MW)
                .toArray();
        return outside.length == 0
                ? Optional.empty()
                : Optional.of("In " + name + ", "
                        + Words.list(outside, generator -> {
                            double beyond = beyondLimits(generator, dispatch);
                            return grid.generatorName(generator) + " is " + Words.number(Math.abs(beyond))
                                    + (grid.generator(generator).isConverter()
                                            ? " MW outside its range"
                                            : beyond > 0 ? " MW above its Pmax" : " MW below its Pmin");
                        })
                        + ".");
    }

    /** @param allowLosses whether a surplus is expected */
    public Optional<String> onBalance(String name, Dispatch dispatch, boolean allowLosses) {
        double load = Arrays.stream(network.activeDemand()).sum() * grid.baseMva()
                + Arrays.stream(network.buses())
                        .mapToDouble(bus -> grid.bus(bus).shuntMw())
                        .sum();
        double generation =
                Arrays.stream(network.generators()).mapToDouble(dispatch::mw).sum();
        double surplus = generation - load;
        if (!isDispatchable()
                || (surplus >= -TOLERANCE_MW && surplus <= TOLERANCE_MW + (allowLosses ? USUAL_LOSSES * load : 0))) {
            return Optional.empty();
        }
        return Optional.of(Words.capitalised(name) + " gives " + Words.number(generation) + " MW, which "
                + (surplus < 0 ? "does not cover" : "exceeds") + " the load of " + Words.number(load)
                + " MW. The reference, "
                + Words.list(network.references(), grid::busName) + ", takes up the " + Words.number(Math.abs(surplus))
                + " MW difference.");
    }

    /** On the dispatch that the request gives, or else the case's own. */
    public List<String> onGivenDispatch() {
        String name = scenario.request().has(Field.DISPATCH_MW) ? "dispatchMw" : "the case's Pg";
        return Stream.of(onLimits(name, scenario.dispatch()), onGivenBalance())
                .flatMap(Optional::stream)
                .toList();
    }

    public Optional<String> onGivenBalance() {
        boolean given = scenario.request().has(Field.DISPATCH_MW);
        return onBalance(
                given ? "the given dispatchMw" : "the case's Pg",
                scenario.dispatch(),
                !given || scenario.model().hasVoltages());
    }

    public Optional<String> onReactiveOutput(State state) {
        return new GenerationCheck(network)
                .excesses(state).stream()
                        .filter(GenerationCheck.Excess::reactive)
                        .max(Comparator.comparingDouble(GenerationCheck.Excess::overshoot))
                        .map(worst -> "Generators go past their reactive limits to hold their voltages; that at "
                                + grid.busName(worst.bus()) + " goes "
                                + Words.number(worst.overshoot() * grid.baseMva()) + " MVAr past.");
    }

    /** False for a feeder, whose substations give whatever is drawn: its Pg is only a placeholder. */
    private boolean isDispatchable() {
        return !scenario.model().hasVoltages()
                || Arrays.stream(network.generators())
                        .anyMatch(generator ->
                                !network.isReference(grid.generator(generator).bus()));
    }

    private double beyondLimits(int index, Dispatch dispatch) {
        Generator generator = grid.generator(index);
        return dispatch.mw(index) - Math.max(generator.minMw(), Math.min(generator.maxMw(), dispatch.mw(index)));
    }

    private static boolean isResistive(Branch branch) {
        return branch.resistance() > RESISTIVE * Math.abs(branch.reactance());
    }
}
