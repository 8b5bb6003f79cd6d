package gridstep.format.iidm;

import com.powsybl.iidm.network.Connectable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import gridstep.grid.Bus;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Label;
import gridstep.grid.Topology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds into a network the splits of buses that have no switchgear. Each adds a bus and a coupler to the grid's rows. */
final class SecondBusbars {
    private final IidmMapping mapping;
    private final Grid split;
    private final Map<Integer, Switch> couplers = new HashMap<>();
    private final Map<Terminal, Terminal> replaced = new HashMap<>();

    /** @param split the imported grid, with the rows of any splits after its own */
    SecondBusbars(IidmMapping mapping, Grid split) {
        this.mapping = mapping;
        this.split = split;
    }

    void build() {
        couplerRows().forEach(this::build);
    }

    void set(Topology topology) {
        couplers.forEach((row, coupler) -> coupler.setOpen(topology.isOpen(row)));
    }

    /** PowSyBl replaces a terminal that moves. */
    Terminal present(Terminal terminal) {
        return replaced.getOrDefault(terminal, terminal);
    }

    private IntStream couplerRows() {
        return IntStream.range(
                mapping.grid().branches().size(), split.branches().size());
    }

    private void build(int row) {
        int first = split.branch(row).from();
        int second = split.branch(row).to();
        String id = mapping.grid().bus(first).id();
        if (!(mapping.network().getIdentifiable(id) instanceof com.powsybl.iidm.network.Bus own)) {
            throw new InputException("XIIDM cannot show the split of "
                    + mapping.grid().busName(first) + ", which the file's switchgear does not make.");
        }
        List<Terminal> moved = moved(first, second).toList();
        VoltageLevel.BusBreakerView level = own.getVoltageLevel().getBusBreakerView();
        level.newBus().setId(id + "#2").add();
        couplers.put(
                row,
                level.newSwitch()
                        .setId(id + "#coupler")
                        .setBus1(id)
                        .setBus2(id + "#2")
                        .setOpen(false)
                        .add());
        moved.forEach(terminal -> move(terminal, id + "#2"));
        IntStream.range(0, mapping.grid().branches().size())
                .filter(index -> touches(index, second) && mapping.branch(index).equipment() instanceof Switch)
                .forEach(index -> moveSwitch(level, index, id));
    }

    private Stream<Terminal> moved(int first, int second) {
        Stream<Terminal> branches = IntStream.range(0, mapping.grid().branches().size())
                .filter(index -> touches(index, second))
                .mapToObj(mapping::branch)
                .flatMap(row -> row.equipment() instanceof com.powsybl.iidm.network.Branch<?> own
                        ? Stream.of(own.getTerminal1(), own.getTerminal2())
                        : row.terminals().stream().map(this::present));
        Stream<Terminal> generators = IntStream.range(0, split.generators().size())
                .filter(index -> split.generator(index).bus() == second)
                .mapToObj(index -> mapping.generator(index).getTerminal());
        Bus busbar = split.bus(second);
        Stream<Terminal> demand = Stream.<Injection<?>>concat(
                        mapping.network().getLoadStream(), mapping.network().getShuntCompensatorStream())
                .filter(any -> DoubleStream.of(busbar.loadMw(), busbar.loadMvar(), busbar.shuntMw(), busbar.shuntMvar())
                        .anyMatch(value -> value != 0))
                .map(Injection::getTerminal);
        String id = mapping.grid().bus(first).id();
        return Stream.of(branches, generators, demand)
                .flatMap(Function.identity())
                .filter(terminal -> terminal.getVoltageLevel().getTopologyKind() == TopologyKind.BUS_BREAKER
                        && terminal.getBusBreakerView()
                                .getConnectableBus()
                                .getId()
                                .equals(id));
    }

    private void move(Terminal terminal, String bus) {
        Connectable<?> equipment = terminal.getConnectable();
        int side = equipment.getTerminals().indexOf(terminal);
        terminal.getBusBreakerView().moveConnectable(bus, terminal.isConnected());
        replaced.put(terminal, equipment.getTerminals().get(side));
    }

    /** A switch cannot be moved, so it is made again. */
    private void moveSwitch(VoltageLevel.BusBreakerView level, int index, String bus) {
        Label label = mapping.grid().branch(index).label();
        String one = level.getBus1(label.id()).getId();
        String other = level.getBus2(label.id()).getId();
        level.removeSwitch(label.id());
        level.newSwitch()
                .setId(label.id())
                .setName(label.text())
                .setBus1(one.equals(bus) ? bus + "#2" : one)
                .setBus2(other.equals(bus) ? bus + "#2" : other)
                .setOpen(false)
                .add();
    }

    private boolean touches(int branch, int bus) {
        return split.branch(branch).from() == bus || split.branch(branch).to() == bus;
    }
}
