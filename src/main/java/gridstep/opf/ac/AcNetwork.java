package gridstep.opf.ac;

import gridstep.flow.ac.Admittance;
import gridstep.grid.Branch;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.nlp.LocalOptimum;
import gridstep.solver.nlp.NonlinearProgram;
import gridstep.solver.nlp.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One copy of the network inside a nonlinear program. Each bus is one block: its angle, its voltage and its two balances.
 * The first copy brings the controls. Later ones share them, and have their own losses at the reference buses.
 */
final class AcNetwork {
    /** A small change of voltage moves much reactive power, so its multipliers are larger than a rating's. */
    private static final double VOLTAGE_PENALTY = 3 * NonlinearProgram.LIMIT;
    /** Against the price of a generator's move. */
    private static final double REFERENCE_PREFERENCE = 30;
    /** Past its reactive limit a PV bus gives up its voltage, so the limited flow then differs from this copy. */
    private static final double PV_PREFERENCE = 300;

    final int[] voltages;

    private final NonlinearProgram program;
    private final Network network;
    private final Grid grid;
    private final AcGeneration generation;
    private final AcCase copy;
    private final boolean first;
    private final int[] angles;
    private final int[] activeBalances;
    private final int[] reactiveBalances;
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
        activeBalances = angles.clone();
        reactiveBalances = angles.clone();
        double[] activeDemand = network.activeDemand();
        double[] reactiveDemand = network.reactiveDemand();
        for (int bus : network.buses()) {
            int block = program.block();
            activeBalances[bus] = program.equation(block, activeDemand[bus]);
            reactiveBalances[bus] = program.equation(block, reactiveDemand[bus]);
            addBus(bus, block, start);
        }
        Arrays.stream(branches).forEach(branch -> addBranch(branch, start));
        select(copy.topology());
    }

    void select(Topology topology) {
        terms.forEach((branch, term) -> term.setClosed(topology.isClosed(branch)));
    }

    /**
     * The derivative of the Lagrangian by a factor on a branch's admittance, where that is 1: what the branch loses at the
     * nodal prices. For an open branch it is what the branch would lose at the present voltages.
     */
    double loss(LocalOptimum at, int index) {
        int[] variables = variables(index);
        int[] equations = equations(index);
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

    private void addBus(int bus, int block, Start start) {
        boolean reference = network.isReference(bus);
        angles[bus] = reference
                ? program.constant(Math.toRadians(grid.bus(bus).angleDeg()))
                : program.variable(block, start.angles[bus]);
        Limits.Range mvar = generation.range(bus, true);
        // With no reactive range, the limited flow treats a PV bus as a PQ bus.
        boolean regulates = network.holdsVoltage(bus) && (reference || mvar.min() < mvar.max());
        boolean ownVoltage = addVoltage(bus, block, regulates, start.voltages[bus]);
        if (first) {
            generation.add(bus, reference ? block : -1);
        }
        addOutputs(bus, block, start);
        double penalty = copy.isEnd() ? AcGeneration.PENALTY : reference ? REFERENCE_PREFERENCE : PV_PREFERENCE;
        if (regulates) {
            int output = ownVoltage || program.isFull(block)
                    ? generation.variableAt(bus, start.reactive[bus])
                    : program.variable(block, start.reactive[bus]);
            program.between(mvar.min(), output, mvar.max(), penalty);
            program.add(reactiveBalances[bus], output, -1, 0);
        } else if (network.holdsVoltage(bus)) {
            program.add(reactiveBalances[bus], program.constant(mvar.min()), -1, 0);
        }
        if (grid.bus(bus).shuntMw() != 0 || grid.bus(bus).shuntMvar() != 0) {
            program.add(activeBalances[bus], voltages[bus], 0, grid.bus(bus).shuntMw() / grid.baseMva());
            program.add(reactiveBalances[bus], voltages[bus], 0, -grid.bus(bus).shuntMvar() / grid.baseMva());
        }
    }

    /** Returns whether the voltage takes a place in the bus's block. */
    private boolean addVoltage(int bus, int block, boolean regulates, double start) {
        double min = copy.limits().minVoltage(bus);
        double max = copy.limits().maxVoltage(bus);
        double held = regulates ? generation.held.setpoint(generation.lastUnit(bus)) : Double.NaN;
        boolean own = Double.isNaN(held) && (first || !regulates);
        voltages[bus] =
                own ? program.variable(block, start) : first ? program.constant(held) : generation.setpoints[bus];
        generation.setpoints[bus] = regulates ? voltages[bus] : -1;
        program.between(min, voltages[bus], max, VOLTAGE_PENALTY);
        return own;
    }

    private void addOutputs(int bus, int block, Start start) {
        boolean takesUpLosses = network.isReference(bus) && !first;
        if (takesUpLosses) {
            Limits.Range mw = generation.range(bus, false);
            int output = program.variable(block, start.active[bus]);
            program.between(mw.min(), output, mw.max(), copy.isEnd() ? AcGeneration.PENALTY : REFERENCE_PREFERENCE);
            program.add(activeBalances[bus], output, -1, 0);
        }
        for (int index : generation.units.get(bus)) {
            if (!takesUpLosses || !network.takesImbalance(index)) {
                program.add(activeBalances[bus], generation.active[index], -1, 0);
            }
            if (generation.reactive[index] >= 0) {
                program.add(reactiveBalances[bus], generation.reactive[index], -1, 0);
            } else if (grid.generator(index).isDispatchableLoad()) {
                program.add(
                        reactiveBalances[bus],
                        generation.active[index],
                        -grid.generator(index).mvarPerMw(),
                        0);
            }
        }
    }

    private void addBranch(int index, Start start) {
        Admittance.requireImpedance(grid, index);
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
        program.add(term, variables(index), equations(index), penalties);
        terms.put(index, term);
    }

    private int[] variables(int index) {
        Branch branch = grid.branch(index);
        return new int[] {angles[branch.from()], angles[branch.to()], voltages[branch.from()], voltages[branch.to()]};
    }

    private int[] equations(int index) {
        Branch branch = grid.branch(index);
        return new int[] {
            activeBalances[branch.from()],
            reactiveBalances[branch.from()],
            activeBalances[branch.to()],
            reactiveBalances[branch.to()]
        };
    }
}
