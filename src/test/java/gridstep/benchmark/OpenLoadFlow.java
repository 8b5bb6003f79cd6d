package gridstep.benchmark;

import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.math.matrix.SparseMatrixFactory;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import com.powsybl.openloadflow.ac.AcLoadFlowParameters;
import com.powsybl.openloadflow.ac.AcLoadFlowResult;
import com.powsybl.openloadflow.ac.AcloadFlowEngine;
import com.powsybl.openloadflow.graph.EvenShiloachGraphDecrementalConnectivityFactory;
import com.powsybl.openloadflow.network.LfBus;
import com.powsybl.openloadflow.network.LfNetwork;
import com.powsybl.openloadflow.network.SlackBusSelectionMode;
import com.powsybl.openloadflow.network.impl.LfNetworkLoaderImpl;
import gridstep.grid.Branch;
import gridstep.grid.Bus;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.task.result.FlowReport;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A grid in PowSyBl's terms, solved by Open Load Flow as plain Newton: one slack bus, no limits and no outer loop. Its engine
 * is called directly, since on a small case its usual door spends more on a table of settings for the log than on solving.
 */
public final class OpenLoadFlow {
    static {
        System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
        System.setProperty("slf4j.internal.verbosity", "WARN");
    }

    /** Every bus gets this nominal voltage, so that per-unit values carry over by one factor. */
    private static final double KV = 100;

    /** The tolerance of our own Newton's method, per unit. */
    private static final double TOLERANCE = 1e-10;

    private static final double UNLIMITED_MW = 9000;

    private final Grid grid;
    private final Network network;
    private final double ohms;
    private final com.powsybl.iidm.network.Network peer = com.powsybl.iidm.network.Network.create("case", "gridstep");
    private final LfNetworkLoaderImpl loader = new LfNetworkLoaderImpl();
    private final AcLoadFlowParameters settings;

    OpenLoadFlow(Grid grid) {
        this.grid = grid;
        network = new Network(grid);
        ohms = KV * KV / grid.baseMva();
        peer.newSubstation().setId("all").add();
        Arrays.stream(network.buses()).forEach(this::addBus);
        Arrays.stream(network.generators()).forEach(this::addGenerator);
        Arrays.stream(network.branches()).filter(grid.topology()::isClosed).forEach(this::addBranch);
        for (int bus : network.buses()) {
            peer.getBusBreakerView()
                    .getBus("bus" + bus)
                    .setV(KV * grid.bus(bus).voltage())
                    .setAngle(grid.bus(bus).angleDeg());
        }
        LoadFlowParameters parameters = new LoadFlowParameters()
                .setDistributedSlack(false)
                .setUseReactiveLimits(false)
                .setReadSlackBus(false)
                .setWriteSlackBus(false)
                .setVoltageInitMode(LoadFlowParameters.VoltageInitMode.PREVIOUS_VALUES);
        OpenLoadFlowParameters own = OpenLoadFlowParameters.create(parameters)
                .setSlackBusSelectionMode(SlackBusSelectionMode.NAME)
                .setSlackBusesIds(List.of("level" + network.references()[0]))
                .setPlausibleActivePowerLimit(2 * UNLIMITED_MW)
                .setNewtonRaphsonConvEpsPerEq(TOLERANCE);
        settings = OpenLoadFlowParameters.createAcParameters(
                peer,
                parameters,
                own,
                new SparseMatrixFactory(),
                new EvenShiloachGraphDecrementalConnectivityFactory<>());
    }

    /** How far its solution of a grid is from ours, as {@link #distance} measures it. */
    public static double distanceOn(Grid grid, FlowReport ours) {
        OpenLoadFlow peer = new OpenLoadFlow(grid);
        AcLoadFlowResult theirs = peer.solve().value();
        return theirs.isSuccess() ? peer.distance(theirs, ours) : Double.POSITIVE_INFINITY;
    }

    /** Starts from the case's voltages, as ours does. Nothing is written back, so each run does the same work. */
    Timed<AcLoadFlowResult> solve() {
        return Timed.once(
                () -> AcloadFlowEngine.run(LfNetwork.load(peer, loader, settings.getNetworkParameters()), settings)
                        .get(0));
    }

    /** The largest difference in a voltage or in an angle from the reference bus, per unit and in radians. */
    double distance(AcLoadFlowResult theirs, FlowReport ours) {
        int reference = network.references()[0];
        double offset = Math.toRadians(ours.anglesDeg().get(reference))
                - solved(theirs, reference).getAngle();
        List<Double> voltages = Objects.requireNonNull(ours.voltages());
        return Arrays.stream(network.buses())
                .mapToDouble(bus -> Math.max(
                        Math.abs(solved(theirs, bus).getV() - voltages.get(bus)),
                        Math.abs(solved(theirs, bus).getAngle()
                                + offset
                                - Math.toRadians(ours.anglesDeg().get(bus)))))
                .max()
                .orElseThrow();
    }

    private LfBus solved(AcLoadFlowResult result, int bus) {
        return result.getNetwork()
                .getBusById(level(bus).getBusView().getMergedBus("bus" + bus).getId());
    }

    private VoltageLevel level(int bus) {
        return peer.getVoltageLevel("level" + bus);
    }

    private void addBus(int index) {
        Bus bus = grid.bus(index);
        VoltageLevel level = peer.getSubstation("all")
                .newVoltageLevel()
                .setId("level" + index)
                .setNominalV(KV)
                .setTopologyKind(TopologyKind.BUS_BREAKER)
                .add();
        level.getBusBreakerView().newBus().setId("bus" + index).add();
        if (bus.loadMw() != 0 || bus.loadMvar() != 0) {
            level.newLoad()
                    .setId("load" + index)
                    .setBus("bus" + index)
                    .setP0(bus.loadMw())
                    .setQ0(bus.loadMvar())
                    .add();
        }
        addShunt("shunt" + index, index, bus.shuntMw() / grid.baseMva(), bus.shuntMvar() / grid.baseMva());
    }

    private void addShunt(String id, int bus, double conductance, double susceptance) {
        if (conductance != 0 || susceptance != 0) {
            level(bus)
                    .newShuntCompensator()
                    .setId(id)
                    .setBus("bus" + bus)
                    .setSectionCount(1)
                    .newLinearModel()
                    .setGPerSection(conductance / ohms)
                    .setBPerSection(susceptance / ohms)
                    .setMaximumSectionCount(1)
                    .add()
                    .add();
        }
    }

    private void addGenerator(int index) {
        Generator generator = grid.generator(index);
        level(generator.bus())
                .newGenerator()
                .setId("generator" + index)
                .setBus("bus" + generator.bus())
                .setMinP(-UNLIMITED_MW)
                .setMaxP(UNLIMITED_MW)
                .setTargetP(generator.outputMw())
                .setTargetQ(generator.outputMvar())
                .setTargetV(KV * generator.voltageSetpoint())
                .setVoltageRegulatorOn(network.holdsVoltage(generator.bus()))
                .add();
    }

    private void addBranch(int index) {
        Branch branch = grid.branch(index);
        if (branch.ratio() != 1 || branch.shiftDeg() != 0) {
            addTransformer(index, branch);
            return;
        }
        peer.newLine()
                .setId("branch" + index)
                .setBus1("bus" + branch.from())
                .setBus2("bus" + branch.to())
                .setR(branch.resistance() * ohms)
                .setX(branch.reactance() * ohms)
                .setB1(branch.charging() / 2 / ohms)
                .setB2(branch.charging() / 2 / ohms)
                .add();
    }

    /** PowSyBl's transformer has its charging on one side, so the other half becomes a shunt. */
    private void addTransformer(int index, Branch branch) {
        TwoWindingsTransformer transformer = peer.getSubstation("all")
                .newTwoWindingsTransformer()
                .setId("branch" + index)
                .setBus1("bus" + branch.from())
                .setBus2("bus" + branch.to())
                .setRatedU1(KV * branch.ratio())
                .setRatedU2(KV)
                .setR(branch.resistance() * ohms)
                .setX(branch.reactance() * ohms)
                .setB(branch.charging() / 2 / ohms)
                .add();
        addShunt("charging" + index, branch.to(), 0, branch.charging() / 2);
        if (branch.shiftDeg() != 0) {
            transformer
                    .newPhaseTapChanger()
                    .setTapPosition(0)
                    .beginStep()
                    .setAlpha(-branch.shiftDeg())
                    .endStep()
                    .add();
        }
    }
}
