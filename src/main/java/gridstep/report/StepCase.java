package gridstep.report;

import gridstep.grid.Branch;
import gridstep.grid.Branch.EndShunts;
import gridstep.grid.Bus;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.grid.Switchgear.Demand;
import gridstep.grid.Topology;
import gridstep.task.result.FlowReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One step as a case on which another program's plain power flow gives the step's flows. What Gridstep works out for
 * itself is spelt out: the bus types, the ends of DC links as generators, and the voltages to hold and to start from.
 */
final class StepCase {
    private final Grid grid;
    private final Topology topology;
    private final Network network;
    private final Network whole;
    private final Dispatch dispatch;
    private final Optional<FlowReport> solved;
    /** By bus, the setpoint of its last generator, which is the one that counts. */
    private final Map<Integer, Double> setpoints = new HashMap<>();

    StepCase(PlanSteps planSteps, Step step) {
        grid = planSteps.grid();
        topology = Topology.withOpen(
                planSteps.open(step).stream().mapToInt(row -> row - 1).toArray());
        network = Supply.suppliedBy(topology, grid, false);
        whole = Supply.whole(network);
        dispatch = planSteps.dispatchAt(step.moment());
        solved = planSteps.flow(step);
        for (int index : network.generators()) {
            setpoints.put(grid.generator(index).bus(), dispatch.setpoint(index) > 0 ? dispatch.setpoint(index) : 1);
        }
    }

    Topology statuses() {
        return Topology.withOpen(IntStream.range(0, grid.branches().size())
                .filter(index -> !isClosed(index))
                .toArray());
    }

    Grid grid() {
        List<Generator> generators = IntStream.range(0, grid.generators().size())
                .filter(index -> index < grid.generatorRows() || network.isRunning(index))
                .mapToObj(this::generator)
                .toList();
        return new Grid(
                grid.baseMva(),
                withEndShunts(IntStream.range(0, grid.buses().size())
                        .mapToObj(this::bus)
                        .toList()),
                IntStream.range(0, grid.branches().size())
                        .mapToObj(this::branch)
                        .toList(),
                generators,
                List.of());
    }

    /** MATPOWER has no ideal switch. */
    private Branch branch(int index) {
        Branch branch = grid.branch(index).withClosed(isClosed(index));
        return branch.isSwitch() && branch.closed() ? branch.withReactance(Branch.NEGLIGIBLE_REACTANCE) : branch;
    }

    /** A branch that no topology brings into the flow keeps its status. */
    private boolean isClosed(int branch) {
        return whole.isUsable(branch)
                ? topology.isClosed(branch)
                : grid.branch(branch).closed();
    }

    /** MATPOWER has no shunts at a branch's ends, so they go to the buses. In DC they do not count, and Gs would. */
    private List<Bus> withEndShunts(List<Bus> plain) {
        List<Bus> buses = new ArrayList<>(plain);
        boolean hasVoltages = solved.map(FlowReport::voltages).isPresent();
        for (int index = 0; hasVoltages && index < grid.branches().size(); index++) {
            Branch branch = grid.branch(index);
            EndShunts own = branch.shunts();
            if (isClosed(index) && !own.equals(EndShunts.NONE)) {
                double behindTap = grid.baseMva() / (branch.ratio() * branch.ratio());
                buses.set(
                        branch.from(),
                        buses.get(branch.from()).plus(new Demand(0, 0, own.fromG(), own.fromB()), behindTap));
                buses.set(
                        branch.to(),
                        buses.get(branch.to()).plus(new Demand(0, 0, own.toG(), own.toB()), grid.baseMva()));
            }
        }
        return buses;
    }

    private Bus bus(int index) {
        Bus bus = grid.bus(index);
        return new Bus(
                bus.number(),
                type(index),
                bus.loadMw(),
                bus.loadMvar(),
                bus.shuntMw(),
                bus.shuntMvar(),
                bus.area(),
                solved.map(FlowReport::voltages).map(all -> all.get(index)).orElse(bus.voltage()),
                network.isReference(index)
                        ? bus.angleDeg()
                        : solved.map(flow -> flow.anglesDeg().get(index)).orElse(bus.angleDeg()),
                bus.baseKv(),
                bus.minVoltage(),
                bus.maxVoltage(),
                bus.name());
    }

    private Bus.Type type(int bus) {
        if (!network.isEnergised(bus)) {
            return Bus.Type.ISOLATED;
        }
        if (network.isReference(bus)) {
            return Bus.Type.REFERENCE;
        }
        return network.holdsVoltage(bus) ? Bus.Type.GENERATOR : Bus.Type.LOAD;
    }

    /** A generator at a reactive limit is given the voltage that it reaches, so that no limit need be enforced. */
    private Generator generator(int index) {
        Generator own = grid.generator(index);
        double mw = dispatch.mw(index);
        double setpoint = network.isRunning(index) && network.holdsVoltage(own.bus())
                ? solved.map(FlowReport::voltages)
                        .map(all -> all.get(own.bus()))
                        .orElse(setpoints.getOrDefault(own.bus(), 1.0))
                : dispatch.setpoint(index);
        return own.isConverter()
                ? new Generator(
                        own.bus(),
                        mw,
                        own.outputMvar(),
                        mw,
                        mw,
                        own.minMvar(),
                        own.maxMvar(),
                        setpoint,
                        true,
                        0,
                        own.cost())
                : own.withOutput(mw, dispatch.mvar(index), setpoint);
    }
}
