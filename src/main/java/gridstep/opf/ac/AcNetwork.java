package gridstep.opf.ac;

import gridstep.flow.State;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Nodes;
import gridstep.grid.ReactiveSharing;
import gridstep.grid.Topology;
import gridstep.grid.VoltageControl;
import gridstep.solver.Program;
import gridstep.solver.nlp.LocalOptimum;
import gridstep.solver.nlp.NonlinearProgram;
import gridstep.solver.nlp.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One copy of the network inside a nonlinear program. Each of the {@link Nodes} is one block: its angle, its voltage and its two balances.
 * The first copy brings the controls. Later ones share them, and have their own losses at the reference buses. The ideal
 * switches stay as in the copy's topology.
 */
final class AcNetwork {
    /** A small change of voltage moves much reactive power, so its multipliers are larger than a rating's. */
    private static final double VOLTAGE_PENALTY = 3 * NonlinearProgram.LIMIT;
    /** Against the price of a generator's move. */
    private static final double REFERENCE_PREFERENCE = 30;
    /** Past its reactive limit a PV bus gives up its voltage, so the limited flow then differs from this copy. */
    private static final double PV_PREFERENCE = 300;

    /** A per unit of voltage moves about this much reactive power. */
    private static final double MVAR_EACH_VOLT = 30;

    final int[] voltages;

    private final NonlinearProgram program;
    private final Network network;
    private final Grid grid;
    private final AcGeneration generation;
    private final AcCase copy;
    private final boolean first;
    private final Nodes nodes;
    private final int[] angles;
    private final Balances balances;
    private final Map<Integer, BranchTerm> terms = new HashMap<>();

    /** Where the iterations start, by bus and per unit. */
    record Start(double[] angles, double[] voltages, double[] active, double[] reactive) {}

    /** @param branches those that are closed, or may close later */
    AcNetwork(
            NonlinearProgram program,
            Network network,
            AcGeneration generation,
            AcCase copy,
            int[] branches,
            Start start) {
        this.program = program;
        this.network = network;
        this.generation = generation;
        this.copy = copy;
        grid = network.grid();
        first = generation.active[network.generators()[0]] < 0;
        angles = new int[grid.buses().size()];
        voltages = angles.clone();

        nodes = network.switches().nodes(copy.topology());
        balances = new Balances(program, network, nodes, copy);
        Map<Integer, VoltageControl> controls = new HashMap<>();
        VoltageControl.of(network, nodes).forEach(control -> controls.put(control.held(), control));
        Map<Integer, List<Integer>> byRoot = Arrays.stream(network.buses())
                .boxed()
                .collect(Collectors.groupingBy(nodes::root, TreeMap::new, Collectors.toList()));
        double[][] demand = {network.activeDemand(), network.reactiveDemand()};
        byRoot.forEach((root, buses) -> addNode(root, buses, controls.get(root), demand, start));
        Arrays.stream(network.buses())
                .mapToObj(controls::get)
                .filter(control -> control != null && control.isRemote())
                .forEach(control -> addReactiveOutput(control, -1, start));
        Arrays.stream(branches)
                .filter(branch ->
                        !grid.branch(branch).isSwitch() || copy.breakerAngles().containsKey(branch))
                .forEach(branch -> addBranch(branch, start));
        balances.limitSwitches(copy.limits(), voltages);
        select(copy.topology());
    }

    void select(Topology topology) {
        terms.forEach((branch, term) ->
                term.setClosed(topology.isClosed(branch) && !grid.branch(branch).isSwitch()));
    }

    /**
     * The derivative of the Lagrangian by a factor on a branch's admittance, where that is 1: what the branch loses at the
     * nodal prices. For an open branch it is what the branch would lose at the present voltages. An ideal switch has no
     * such factor, and gives 0.
     */
    double loss(LocalOptimum at, int index) {
        if (grid.branch(index).isSwitch()) {
            return 0;
        }
        int[] variables = variables(index);
        int[] equations = balances.at(grid.branch(index));
        double[] values = new double[BranchTerm.POWERS + 2];
        Objects.requireNonNull(terms.get(index))
                .flows(
                        Arrays.stream(variables).mapToDouble(at::value).toArray(),
                        values.clone(),
                        values,
                        new double[Term.VARIABLES * values.length],
                        new double[Term.TRIANGLE]);
        return IntStream.range(0, equations.length)
                .mapToDouble(f -> at.value(equations[f]) * values[f])
                .sum();
    }

    /** @param control that which holds the node's voltage, if any */
    private void addNode(
            int root, List<Integer> buses, @Nullable VoltageControl control, double[][] demand, Start start) {
        int block = program.block();
        int active = program.equation(
                block, buses.stream().mapToDouble(bus -> demand[0][bus]).sum());
        int reactive = program.equation(
                block, buses.stream().mapToDouble(bus -> demand[1][bus]).sum());
        int angle = network.isReference(root)
                ? program.constant(Math.toRadians(grid.bus(root).angleDeg()))
                : program.variable(block, start.angles[root]);
        int setter = control != null && regulates(control) ? control.setter() : -1;
        boolean ownVoltage = setter < 0 || isYetToChoose(setter);
        int voltage = ownVoltage ? program.variable(block, start.voltages[root]) : setpoint(setter);
        if (setter >= 0) {
            generation.setpoints[setter] = voltage;
        }
        for (int bus : buses) {
            balances.setNode(bus, active, reactive);
            angles[bus] = angle;
            voltages[bus] = voltage;
            addBus(bus, bus == root ? block : -1, start);
        }
        if (control != null && !control.isRemote()) {
            addReactiveOutput(control, ownVoltage ? -1 : block, start);
        } else if (!ownVoltage && !program.isFull(block)) {
            // The factorisation needs a variable for the reactive balance in this block. A penalty keeps it at 0.
            int unused = program.variable(block, 0);
            program.between(0, unused, 0, AcGeneration.PENALTY);
            program.add(reactive, unused, -1, 0);
        }
    }

    private boolean followsLimitedFlow(VoltageControl control) {
        return copy.limited().isPresent()
                && !control.hasReference(network)
                && !Double.isNaN(heldSetpoint(control.setter()));
    }

    private double heldSetpoint(int setter) {
        return generation.held.setpoint(generation.lastUnit(setter));
    }

    private boolean isYetToChoose(int setter) {
        return generation.setpoints[setter] < 0 && Double.isNaN(heldSetpoint(setter));
    }

    private int setpoint(int setter) {
        return generation.setpoints[setter] < 0 ? program.constant(heldSetpoint(setter)) : generation.setpoints[setter];
    }

    /** With no reactive range, or at a reactive limit, the limited flow treats a PV bus as a PQ bus. */
    private boolean regulates(VoltageControl control) {
        if (followsLimitedFlow(control)) {
            State state = copy.limited().orElseThrow().state();
            return state.voltage(control.held()) == state.dispatch().setpoint(generation.lastUnit(control.setter()));
        }
        return control.hasReference(network)
                || Arrays.stream(control.members())
                        .mapToObj(bus -> generation.range(bus, true))
                        .anyMatch(mvar -> mvar.min() < mvar.max());
    }

    /** @param block that of its node if it is the root, else −1 */
    private void addBus(int bus, int block, Start start) {
        // A limit that was tightened while the bus was PQ does not hold against its setpoint.
        if (copy.limited().isEmpty() || voltages[bus] != generation.setpoints[bus] || Double.isNaN(heldSetpoint(bus))) {
            program.between(
                    copy.limits().minVoltage(bus), voltages[bus], copy.limits().maxVoltage(bus), VOLTAGE_PENALTY);
        }
        if (first) {
            generation.add(bus, network.isReference(bus) ? block : -1);
        }
        addOutputs(bus, block, start);
        if (grid.bus(bus).shuntMw() != 0 || grid.bus(bus).shuntMvar() != 0) {
            balances.drawActive(bus, voltages[bus], 0, grid.bus(bus).shuntMw() / grid.baseMva());
            balances.drawReactive(bus, voltages[bus], 0, -grid.bus(bus).shuntMvar() / grid.baseMva());
        }
    }

    /**
     * One variable for the members' total, which they share as in the power flow.
     *
     * @param block one that may have a place for it, or −1
     */
    private void addReactiveOutput(VoltageControl control, int block, Start start) {
        int[] members = control.members();
        List<Limits.Range> ranges = Arrays.stream(members)
                .mapToObj(bus -> generation.range(bus, true))
                .toList();
        double min = ranges.stream().mapToDouble(Limits.Range::min).sum();
        double initial =
                Arrays.stream(members).mapToDouble(bus -> start.reactive[bus]).sum();
        int total = !regulates(control)
                ? program.constant(followsLimitedFlow(control) ? initial : min)
                : block < 0 || program.isFull(block)
                        ? generation.variableAt(control.setter(), initial)
                        : program.variable(block, initial);
        double preference = control.hasReference(network) ? REFERENCE_PREFERENCE : PV_PREFERENCE;
        double max = ranges.stream().mapToDouble(Limits.Range::max).sum();
        if (!followsLimitedFlow(control)) {
            program.between(min, total, max, copy.isEnd() ? AcGeneration.PENALTY : preference);
        } else if (regulates(control)) {
            program.between(min, total, max, copy.limited().orElseThrow().penalty());
        } else if (min < max) {
            double setpoint = heldSetpoint(control.setter());
            boolean below = start.voltages[control.held()] < setpoint;
            program.between(
                    below ? -Program.INFINITY : setpoint,
                    voltages[control.held()],
                    below ? setpoint : Program.INFINITY,
                    MVAR_EACH_VOLT * copy.limited().orElseThrow().penalty());
        }
        ReactiveSharing sharing = ReactiveSharing.of(ranges);
        for (int i = 0; i < members.length; i++) {
            balances.drawReactive(members[i], total, -sharing.keys()[i], 0);
            if (sharing.offsets()[i] != 0) {
                balances.drawReactive(members[i], program.constant(sharing.offsets()[i]), -1, 0);
            }
        }
    }

    private void addOutputs(int bus, int block, Start start) {
        boolean takesUpLosses = network.isReference(bus) && !first;
        if (takesUpLosses) {
            Limits.Range mw = generation.range(bus, false);
            int output = block < 0
                    ? generation.variableAt(bus, start.active[bus])
                    : program.variable(block, start.active[bus]);
            program.between(mw.min(), output, mw.max(), copy.isEnd() ? AcGeneration.PENALTY : REFERENCE_PREFERENCE);
            balances.drawActive(bus, output, -1, 0);
        }
        for (int index : generation.units.get(bus)) {
            if (!takesUpLosses || !network.takesImbalance(index)) {
                balances.drawActive(bus, generation.active[index], -1, 0);
            }
            if (generation.reactive[index] >= 0) {
                balances.drawReactive(bus, generation.reactive[index], -1, 0);
            } else if (grid.generator(index).isDispatchableLoad()) {
                balances.drawReactive(
                        bus, generation.active[index], -grid.generator(index).mvarPerMw(), 0);
            }
        }
    }

    private void addBranch(int index, Start start) {

        Branch branch = grid.branch(index);
        Limits limits = copy.limits();
        Double widest = copy.breakerAngles().get(index);
        // A shift of 330° is one of −30°: the breaker's ends are in phase at the turn nearest to the start.
        double across = start.angles[branch.from()] - start.angles[branch.to()];
        double inPhase = across - Math.IEEEremainder(across - branch.shift(), 2 * Math.PI);
        Limits.Range angle = widest == null
                ? new Limits.Range(limits.minAngle(index), limits.maxAngle(index))
                : new Limits.Range(inPhase - widest, inPhase + widest);
        BranchTerm term = new BranchTerm(branch, limits.rating(index), angle, widest != null);
        double[] penalties = new double[term.inequalities()];
        Arrays.setAll(
                penalties,
                row -> row < 2 && Double.isFinite(limits.rating(index)) ? NonlinearProgram.LIMIT : VOLTAGE_PENALTY);
        int[] variables = variables(index);
        if (nodes.root(branch.from()) == nodes.root(branch.to())) {
            term.setInsideNode();
            int zero = program.constant(0);
            variables = new int[] {zero, zero, variables[2], zero};
        }
        balances.draw(branch, term, variables, penalties);
        terms.put(index, term);
    }

    private int[] variables(int index) {
        Branch branch = grid.branch(index);
        return new int[] {angles[branch.from()], angles[branch.to()], voltages[branch.from()], voltages[branch.to()]};
    }
}
