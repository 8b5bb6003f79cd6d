package gridstep.format.iidm;

import com.powsybl.iidm.network.Country;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import gridstep.format.iidm.ImportedNetwork.BusNumber;
import gridstep.grid.Bus;
import gridstep.grid.Label;
import gridstep.grid.Limits;
import gridstep.grid.Switchgear;
import gridstep.grid.Switchgear.Demand;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The buses of an imported network, with their loads and shunts, and where each terminal meets them. */
final class BusTable {
    private static final Limits.Range USUAL_VOLTAGES = new Limits.Range(0.9, 1.1);
    /** A star point is no place in the substation, so no voltage limit should bind there. */
    private static final Limits.Range STAR_VOLTAGES = new Limits.Range(0.75, 1.25);

    private final ImportedNetwork source;
    private final Omissions omissions;
    private final List<Bus> buses = new ArrayList<>();
    private final Map<String, Integer> busBreakerBuses = new HashMap<>();
    private final Map<VoltageLevel, NodeBreakerLevel> levels = new LinkedHashMap<>();
    private final Set<Integer> numbersInUse = new HashSet<>();
    private final List<Country> countries;
    private int lastNumber;

    BusTable(ImportedNetwork source, Omissions omissions) {
        this.source = source;
        this.omissions = omissions;
        countries = source.network().getCountries().stream()
                .sorted(Comparator.comparing(Country::name))
                .toList();
        lastNumber = source.numbers().values().stream()
                .mapToInt(BusNumber::number)
                .max()
                .orElse(0);
        source.inRowOrder(source.network().getVoltageLevelStream()).forEach(this::addLevel);
        source.inRowOrder(source.network().getLoadStream()).forEach(this::addLoad);
        source.inRowOrder(source.network().getShuntCompensatorStream()).forEach(this::addShunt);
    }

    List<Bus> buses() {
        return buses;
    }

    Collection<NodeBreakerLevel> nodeBreakerLevels() {
        return levels.values();
    }

    int indexOf(Identifiable<?> busBreakerBus) {
        return Objects.requireNonNull(busBreakerBuses.get(busBreakerBus.getId()));
    }

    Connection connection(Terminal terminal) {
        NodeBreakerLevel level = levels.get(terminal.getVoltageLevel());
        return level != null
                ? level.connection(terminal)
                : new Connection(
                        indexOf(terminal.getBusBreakerView().getConnectableBus()),
                        terminal.isConnected(),
                        Optional.of(Label.NONE));
    }

    /** Records what a terminal is in the grid, if its level has switchgear. */
    void addFeeder(Terminal terminal, Switchgear.Equipment equipment) {
        NodeBreakerLevel level = levels.get(terminal.getVoltageLevel());
        if (level != null) {
            level.addFeeder(terminal, equipment);
        }
    }

    /** Adds a bus that the file has no record of, in the substation and at the voltage of another. */
    int addBeside(int bus, Label label, double loadMw, double loadMvar) {
        buses.add(buses.get(bus)
                .renamed(++lastNumber, label)
                .withLoad(loadMw, loadMvar)
                .withShunt(0, 0));
        return buses.size() - 1;
    }

    /** Adds a three-winding transformer's star point, whose base voltage is the one that its impedances refer to. */
    int addStar(ThreeWindingsTransformer transformer) {
        Bus first = buses.get(connection(transformer.getLeg1().getTerminal()).bus());
        Label own = ImportedNetwork.label(transformer);
        Label label = new Label(own.id() + "#star", own.text() + " star");
        buses.add(unloaded(
                        new BusNumber(++lastNumber, first.area()),
                        transformer.getRatedU0(),
                        STAR_VOLTAGES,
                        label,
                        first.substation())
                .withVoltage(first.voltage(), first.angleDeg()));
        return buses.size() - 1;
    }

    private void addLevel(VoltageLevel level) {
        if (level.getTopologyKind() == TopologyKind.BUS_BREAKER) {
            for (var bus : source.inRowOrder(level.getBusBreakerView().getBusStream())) {
                int index = add(level, ImportedNetwork.label(bus));
                busBreakerBuses.put(bus.getId(), index);
                setVoltage(index, bus.getV(), bus.getAngle());
            }
            return;
        }
        NodeBreakerLevel reduced = new NodeBreakerLevel(level, !source.numbers().isEmpty());
        reduced.addBuses(label -> add(level, label));
        levels.put(level, reduced);
        for (var solved : level.getBusView().getBuses()) {
            solved.getConnectedTerminalStream()
                    .map(reduced::connection)
                    .filter(Connection::closed)
                    .forEach(at -> setVoltage(at.bus(), solved.getV(), solved.getAngle()));
        }
    }

    private int add(VoltageLevel level, Label label) {
        BusNumber own =
                source.numbers().getOrDefault(label.id(), source.numbers().get(level.getId()));
        int area = own != null
                ? own.area()
                : level.getSubstation()
                        .flatMap(Substation::getCountry)
                        .map(country -> countries.indexOf(country) + 1)
                        .orElse(countries.size() + 1);
        int number = own != null && numbersInUse.add(own.number()) ? own.number() : ++lastNumber;
        Limits.Range limits =
                Optional.ofNullable(own).flatMap(BusNumber::voltages).orElseGet(() -> voltageLimits(level));
        Label substation = level.getSubstation().map(ImportedNetwork::label).orElse(Label.NONE);
        buses.add(unloaded(new BusNumber(number, area), level.getNominalV(), limits, label, substation));
        return buses.size() - 1;
    }

    private static Bus unloaded(BusNumber number, double kv, Limits.Range limits, Label label, Label substation) {
        return new Bus(
                number.number(),
                Bus.Type.LOAD,
                0,
                0,
                0,
                0,
                number.area(),
                1,
                0,
                kv,
                limits.min(),
                limits.max(),
                label.name(),
                label.id(),
                substation);
    }

    private Limits.Range voltageLimits(VoltageLevel level) {
        double low = level.getLowVoltageLimit() / level.getNominalV();
        double high = level.getHighVoltageLimit() / level.getNominalV();
        if (Double.isNaN(low + high)) {
            omissions.add("Where the file has no voltage limits, 0.9 and 1.1 per unit are assumed", level);
        }
        return new Limits.Range(
                Double.isNaN(low) ? USUAL_VOLTAGES.min() : low, Double.isNaN(high) ? USUAL_VOLTAGES.max() : high);
    }

    private void setVoltage(int index, double kv, double angleDeg) {
        Bus bus = buses.get(index);
        if (kv > 0 && Double.isFinite(kv + angleDeg)) {
            buses.set(index, bus.withVoltage(kv / bus.baseKv(), angleDeg));
        }
    }

    private void addLoad(Load load) {
        if (load.getModel().isPresent()) {
            omissions.add("Loads that follow the voltage are held at their power at nominal voltage", load);
        }
        addDemand(load, new Demand(load.getP0(), load.getQ0(), 0, 0));
    }

    private void addShunt(ShuntCompensator shunt) {
        if (shunt.isVoltageRegulatorOn()) {
            omissions.add(Omissions.SWITCHED_SHUNTS, shunt);
        }
        double kv = shunt.getTerminal().getVoltageLevel().getNominalV();
        double conductance = Double.isNaN(shunt.getG()) ? 0 : shunt.getG();
        addDemand(shunt, new Demand(0, 0, conductance * kv * kv, shunt.getB() * kv * kv));
    }

    private void addDemand(Injection<?> equipment, Demand demand) {
        addFeeder(equipment.getTerminal(), demand);
        Connection connection = connection(equipment.getTerminal());
        if (connection.closed()) {
            buses.set(connection.bus(), buses.get(connection.bus()).plus(demand, 1));
        } else {
            omissions.add("Loads and shunts that are disconnected are left out", equipment);
        }
    }
}
