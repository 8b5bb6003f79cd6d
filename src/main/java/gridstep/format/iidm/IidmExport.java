package gridstep.format.iidm;

import com.powsybl.commons.PowsyblException;
import com.powsybl.iidm.network.BusbarSection;
import com.powsybl.iidm.network.Connectable;
import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.LoadAdder;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TieLine;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.VscConverterStation;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.iidm.network.util.HvdcUtils;
import com.powsybl.iidm.serde.NetworkSerDe;
import gridstep.grid.Bus;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Topology;
import gridstep.grid.switching.SwitchingSequence;
import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts the states of a grid into the network that it was imported from, and writes that network out. */
public final class IidmExport {
    private final IidmMapping mapping;
    private final Network network;
    private SecondBusbars busbars;
    private final Set<Integer> removed = new HashSet<>();

    /** @param loaded the imported grid, with any loads of a series */
    public IidmExport(IidmMapping mapping, Grid loaded) {
        this.mapping = mapping;
        network = mapping.network();
        // The file's solution belongs to another state.
        network.getBusView().getBuses().forEach(bus -> bus.setV(Double.NaN).setAngle(Double.NaN));
        network.getConnectableStream()
                .filter(own -> !(own instanceof BusbarSection))
                .forEach(own -> forgetFlows((Connectable<?>) own));
        busbars = new SecondBusbars(mapping, loaded);
        setLoads(loaded.buses());
        setReferences();
    }

    /** @param split the imported grid, with a bus and a coupler after its own rows for each split of a plain bus */
    public void addSecondBusbars(Grid split) {
        busbars = new SecondBusbars(mapping, split);
        busbars.build();
    }

    /** @param grid the imported one, with those second busbars, and after any transfers in its own switchgear */
    public void set(Grid grid, Topology topology, Dispatch dispatch) {
        IntStream.range(0, grid.generators().size()).forEach(index -> setGenerator(grid, index, dispatch));
        new SwitchingSequence(grid, topology)
                .switchgear().levels().stream()
                        .flatMap(level -> level.devices().stream())
                        .forEach(
                                device -> network.getSwitch(device.label().id()).setOpen(!device.closed()));
        busbars.set(topology);
        IntStream.range(0, mapping.grid().branches().size())
                .filter(index -> !removed.contains(index))
                .forEach(index -> setBranch(index, topology.isClosed(index)));
    }

    public byte[] xiidm() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        NetworkSerDe.write(network, bytes);
        return bytes.toByteArray();
    }

    /** The single-line diagram of a voltage level, as SVG. It shows the positions of the switches, and no flows. */
    public String diagram(String levelId) {
        if (network.getVoltageLevel(levelId) == null) {
            throw new InputException("The case has no voltage level \"" + levelId + "\".");
        }
        try {
            return LevelDiagram.svg(network, levelId);
        } catch (PowsyblException unusual) {
            throw new InputException(
                    "The voltage level " + levelId + " cannot be drawn: " + unusual.getMessage(), unusual);
        }
    }

    private static void forgetFlows(Connectable<?> equipment) {
        equipment.getTerminals().forEach(terminal -> terminal.setP(Double.NaN).setQ(Double.NaN));
    }

    /** The devices of node-breaker levels are already in position. A tripped branch that has none is taken out. */
    private void setBranch(int index, boolean closed) {
        BranchTable.Row row = mapping.branch(index);
        for (Terminal terminal : row.terminals().stream().map(busbars::present).toList()) {
            if (terminal.getVoltageLevel().getTopologyKind() == TopologyKind.NODE_BREAKER) {
                continue;
            }
            if (closed) {
                terminal.connect();
            } else {
                terminal.disconnect();
            }
        }
        if (row.equipment() instanceof Switch) {
            network.getSwitch(row.branch().label().id()).setOpen(!closed);
        } else if (!closed && !row.operable() && row.branch().closed()) {
            remove(row);
            removed.add(index);
        }
    }

    private static void remove(BranchTable.Row row) {
        if (row.equipment() instanceof TieLine line) {
            List<DanglingLine> halves = List.of(line.getDanglingLine1(), line.getDanglingLine2());
            line.remove();
            halves.forEach(DanglingLine::remove);
        } else if (row.equipment() instanceof Connectable<?> own && !(own instanceof ThreeWindingsTransformer)) {
            own.remove();
        } else {
            throw new InputException(
                    row.branch().label().text() + " has no breaker at which XIIDM could show it open.");
        }
    }

    private void setGenerator(Grid grid, int index, Dispatch dispatch) {
        Generator unit = grid.generator(index);
        double kv = dispatch.setpoint(index) * grid.bus(unit.regulatedBus()).baseKv();
        boolean regulates = unit.online() && unit.minMvar() < unit.maxMvar();
        Injection<?> equipment = mapping.generator(index);
        if (equipment instanceof com.powsybl.iidm.network.Generator own) {
            own.setTargetP(unit.online() ? dispatch.mw(index) : 0)
                    .setTargetQ(unit.online() ? dispatch.mvar(index) : 0)
                    .setVoltageRegulatorOn(false);
            if (regulates || (unit.online() && isReference(index))) {
                own.setTargetV(kv).setVoltageRegulatorOn(true);
            }
        } else if (equipment instanceof StaticVarCompensator own && regulates) {
            own.setVoltageSetpoint(kv);
        } else if (equipment instanceof VscConverterStation own) {
            if (regulates) {
                own.setVoltageSetpoint(kv);
            }
            if (unit.isConverter() && HvdcUtils.isRectifier(own)) {
                own.getHvdcLine().setActivePowerSetpoint(Math.max(0, -dispatch.mw(index)));
            }
        }
    }

    private boolean isReference(int generator) {
        return mapping.grid().bus(mapping.grid().generator(generator).bus()).type() == Bus.Type.REFERENCE;
    }

    /** Marks the buses that take the imbalance, which the file may have left open. */
    private void setReferences() {
        SlackTerminal.reset(network);
        List<Generator> generators = mapping.grid().generators();
        for (int index = 0; index < generators.size(); index++) {
            if (generators.get(index).online() && isReference(index)) {
                Terminal terminal = mapping.generator(index).getTerminal();
                SlackTerminal.reset(terminal.getVoltageLevel(), terminal);
            }
        }
    }

    /** The loads of a bus keep their shares of it. */
    private void setLoads(List<Bus> loaded) {
        Map<Integer, List<Load>> loadsByBus = network.getLoadStream()
                .filter(load -> mapping.connection(load).closed())
                .collect(Collectors.groupingBy(load -> mapping.connection(load).bus()));
        mapping.boundaryBuses()
                .forEach((line, bus) -> line.setP0(loaded.get(bus).loadMw())
                        .setQ0(loaded.get(bus).loadMvar()));
        for (int index = 0; index < mapping.grid().buses().size(); index++) {
            Bus own = mapping.grid().bus(index);
            Bus bus = loaded.get(index);
            boolean changed = own.loadMw() != bus.loadMw() || own.loadMvar() != bus.loadMvar();
            if (changed && !mapping.boundaryBuses().containsValue(index)) {
                List<Load> loads = loadsByBus.computeIfAbsent(index, none -> List.of(newLoad(own)));
                for (Load load : loads) {
                    load.setP0(bus.loadMw() * share(load.getP0(), own.loadMw(), loads.size()))
                            .setQ0(bus.loadMvar() * share(load.getQ0(), own.loadMvar(), loads.size()));
                }
            }
        }
    }

    private static double share(double part, double whole, int parts) {
        return whole == 0 ? 1.0 / parts : part / whole;
    }

    private Load newLoad(Bus bus) {
        Identifiable<?> place = network.getIdentifiable(bus.id());
        LoadAdder load;
        if (place instanceof BusbarSection section) {
            VoltageLevel level = section.getTerminal().getVoltageLevel();
            int node = level.getNodeBreakerView().getMaximumNodeIndex() + 1;
            level.getNodeBreakerView()
                    .newInternalConnection()
                    .setNode1(section.getTerminal().getNodeBreakerView().getNode())
                    .setNode2(node)
                    .add();
            load = level.newLoad().setNode(node);
        } else if (place instanceof com.powsybl.iidm.network.Bus own) {
            load = own.getVoltageLevel().newLoad().setBus(own.getId());
        } else {
            throw new InputException(
                    "The series puts a load on bus " + bus.number() + ", where XIIDM has no place for one.");
        }
        return load.setId(bus.id() + "#load").setP0(0).setQ0(0).add();
    }
}
