package gridstep.format.iidm;

import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.DanglingLineFilter;
import com.powsybl.iidm.network.FlowsLimitsHolder;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.LineCharacteristics;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import gridstep.grid.Branch;
import gridstep.grid.Label;
import gridstep.grid.Switches;
import gridstep.grid.Switchgear.BranchTerminal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The branches of an imported network: lines, tie lines, transformers, lines to the boundary, and then switches. */
final class BranchTable {
    /** The property in which PowSyBl keeps a UCTE coupler's limit, in amperes. */
    private static final String COUPLER_LIMIT = "currentLimit";

    private final ImportedNetwork source;
    private final BusTable buses;
    private final Omissions omissions;
    private final List<Row> rows = new ArrayList<>();
    private final Map<DanglingLine, Integer> boundaryBuses = new LinkedHashMap<>();
    private final List<Runnable> endSwitches = new ArrayList<>();

    /**
     * @param equipment what it stands for in the network, if that is not a device of a node-breaker level
     * @param terminals those that its status connects
     */
    record Row(Branch branch, boolean operable, @Nullable Identifiable<?> equipment, List<Terminal> terminals) {}

    BranchTable(ImportedNetwork source, BusTable buses, Omissions omissions) {
        this.omissions = omissions;
        this.source = source;
        this.buses = buses;
        Network network = source.network();
        source.inRowOrder(network.getLineStream()).forEach(line -> add(line, lineModel(line, line)));
        source.inRowOrder(network.getTieLineStream()).forEach(line -> add(line, lineModel(line, line)));
        source.inRowOrder(network.getTwoWindingsTransformerStream())
                .forEach(transformer -> add(transformer, PiModel.of(transformer, source.baseMva())));
        source.inRowOrder(network.getThreeWindingsTransformerStream()).forEach(this::addStar);
        source.inRowOrder(network.getDanglingLineStream(DanglingLineFilter.UNPAIRED))
                .forEach(this::addToBoundary);
        endSwitches.forEach(Runnable::run);
        source.inRowOrder(network.getSwitchStream()
                        .filter(device -> device.getVoltageLevel().getTopologyKind() == TopologyKind.BUS_BREAKER))
                .forEach(this::addSwitch);
        buses.nodeBreakerLevels()
                .forEach(level -> level.addSwitches(branch -> add(new Row(branch, true, null, List.of()))));
    }

    List<Row> rows() {
        return rows;
    }

    List<Branch> branches() {
        return rows.stream().map(Row::branch).toList();
    }

    /** The bus at the far end of each line to the boundary. */
    Map<DanglingLine, Integer> boundaryBuses() {
        return boundaryBuses;
    }

    private PiModel lineModel(LineCharacteristics own, com.powsybl.iidm.network.Branch<?> line) {
        return PiModel.ofLine(own, PiModel.kv(line.getTerminal1()), PiModel.kv(line.getTerminal2()), source.baseMva());
    }

    /**
     * A branch's status is that of both its ends together. Where they differ, or only one has a breaker, the branch
     * stays closed and that end becomes a switch of its own, so that a line that is live from one end stays so.
     */
    private void add(com.powsybl.iidm.network.Branch<?> own, PiModel model) {
        Terminal first = own.getTerminal1();
        Terminal second = own.getTerminal2();
        Connection from = buses.connection(first);
        Connection to = buses.connection(second);
        Ratings ratings = Ratings.of(
                Ratings.End.of(own.getSelectedOperationalLimitsGroup1(), first),
                Ratings.End.of(own.getSelectedOperationalLimitsGroup2(), second));
        Label label = ImportedNetwork.label(own);
        boolean breakers = from.hasBreaker() && to.hasBreaker();
        if (from.closed() == to.closed() && (breakers || !from.closed())) {
            Branch branch = model.branch(from.bus(), to.bus(), from.closed(), ratings, label);
            int row = add(new Row(branch, breakers, own, List.of(first, second)));
            buses.addFeeder(first, new BranchTerminal(row, true));
            buses.addFeeder(second, new BranchTerminal(row, false));
        } else {
            int fromBus = endBus(label, first, to.closed(), true);
            int toBus = endBus(label, second, from.closed(), false);
            add(new Row(model.branch(fromBus, toBus, true, ratings, label), false, own, List.of()));
        }
    }

    /** The bus at one end of the branch that is about to be added, and that stays closed. */
    private int endBus(Label branch, Terminal terminal, boolean otherEndClosed, boolean from) {
        Connection end = buses.connection(terminal);
        if (end.closed() && !(otherEndClosed && end.hasBreaker())) {
            buses.addFeeder(terminal, new BranchTerminal(rows.size(), from));
            return end.bus();
        }
        int side = from ? 1 : 2;
        Label own = new Label(branch.id() + "#end" + side, branch.text() + " end " + side);
        Label label = end.breaker().filter(breaker -> !breaker.id().isEmpty()).orElse(own);
        int bus = buses.addBeside(end.bus(), own, 0, 0);
        endSwitches.add(() -> {
            Branch device = Branch.idealSwitch(end.bus(), bus, end.closed(), label);
            int row = add(new Row(device, end.hasBreaker(), null, List.of(terminal)));
            buses.addFeeder(terminal, new BranchTerminal(row, true));
        });
        return bus;
    }

    private void addStar(ThreeWindingsTransformer transformer) {
        int star = buses.addStar(transformer);
        Label own = ImportedNetwork.label(transformer);
        for (ThreeWindingsTransformer.Leg leg : transformer.getLegs()) {
            int winding = leg.getSide().getNum();
            Label label = new Label(own.id() + "#" + winding, own.text() + " winding " + winding);
            PiModel model = PiModel.of(leg, transformer.getRatedU0(), source.baseMva());
            addOneEnded(leg, leg.getTerminal(), star, model, label);
        }
    }

    private void addToBoundary(DanglingLine line) {
        Connection own = buses.connection(line.getTerminal());
        Label label = ImportedNetwork.label(line);
        Label far = new Label(label.id() + "#boundary", label.text() + " boundary");
        int boundary = buses.addBeside(own.bus(), far, line.getP0(), line.getQ0());
        boundaryBuses.put(line, boundary);
        addOneEnded(line, line.getTerminal(), boundary, PiModel.of(line, source.baseMva()), label);
    }

    private void addOneEnded(FlowsLimitsHolder limits, Terminal terminal, int farBus, PiModel model, Label label) {
        Connection own = buses.connection(terminal);
        Ratings ratings =
                Ratings.of(Ratings.End.of(limits.getSelectedOperationalLimitsGroup(), terminal), Ratings.End.UNRATED);
        Branch branch = model.branch(own.bus(), farBus, own.closed(), ratings, label);
        int row = add(new Row(branch, own.hasBreaker(), terminal.getConnectable(), List.of(terminal)));
        buses.addFeeder(terminal, new BranchTerminal(row, true));
    }

    private void addSwitch(Switch device) {
        VoltageLevel level = device.getVoltageLevel();
        double amperes = Double.parseDouble(device.getProperty(COUPLER_LIMIT, "0"));
        double mva = amperes * Math.sqrt(3) * level.getNominalV() / 1000;
        Branch branch = new PiModel(0, 0, Branch.EndShunts.NONE, 0, 0)
                .branch(
                        buses.indexOf(level.getBusBreakerView().getBus1(device.getId())),
                        buses.indexOf(level.getBusBreakerView().getBus2(device.getId())),
                        !device.isOpen(),
                        mva > 0 ? new Ratings(mva, 0, new Branch.RatingBasis(true, 1, 1)) : Ratings.NONE,
                        ImportedNetwork.label(device));
        add(new Row(branch, device.getKind() != SwitchKind.DISCONNECTOR, device, List.of()));
    }

    private int add(Row row) {
        Branch branch = row.branch();
        if (branch.isSwitch() && !Switches.isPlain(branch)) {
            omissions.add(
                    "Branches with a ratio or a shunt but no impedance get a reactance of 0.000001 per unit",
                    branch.label().text());
            branch = branch.withReactance(Branch.NEGLIGIBLE_REACTANCE);
        }
        rows.add(new Row(branch, row.operable(), row.equipment(), row.terminals()));
        return rows.size() - 1;
    }
}
