package gridstep.format.psse;

import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.OperationalLimitsGroup;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.Coordinate;
import com.powsybl.iidm.network.extensions.SubstationPositionAdder;
import com.powsybl.iidm.network.util.SwitchPredicates;
import gridstep.format.iidm.ImportedNetwork;
import gridstep.format.iidm.ImportedNetwork.BusNumber;
import gridstep.format.iidm.Omissions;
import gridstep.format.iidm.Ratings;
import gridstep.grid.InputException;
import gridstep.grid.Limits;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Puts into a converted network what PowSyBl's converter drops, and names what stays out. */
final class RawCompletion {
    private static final int SWING = 3;
    private static final Map<RawTable, String> LEFT_OUT = new EnumMap<>(Map.of(
            RawTable.NTERMDC, "Multi-terminal DC links are left out, with the power that they carry",
            RawTable.MSLINE, "The sections of multi-section lines count as separate branches",
            RawTable.GNE, "User-written (GNE) devices are left out",
            RawTable.INDMACH, "Induction machines are left out, with their load"));

    private final RawCase tables;
    private final Network network;
    private final Omissions omissions;
    private final Map<String, BusNumber> numbers = new HashMap<>();
    private final Map<Integer, VoltageLevel> levels = new HashMap<>();
    private final Set<Integer> swingBuses = new HashSet<>();

    private RawCompletion(RawCase tables, Network network) {
        this.tables = tables;
        this.network = network;
        omissions = tables.omissions();
        // The converter names a level by its buses: "VL4-7".
        for (VoltageLevel level : network.getVoltageLevels()) {
            Arrays.stream(level.getId().substring(2).split("-", -1))
                    .forEach(bus -> levels.put(Integer.valueOf(bus), level));
        }
    }

    static ImportedNetwork apply(RawCase tables, Network network) {
        RawCompletion own = new RawCompletion(tables, network);
        tables.rows(RawTable.BUS).forEach(own::completeBus);
        tables.rows(RawTable.GENERATOR).forEach(own::completeGenerator);
        tables.rows(RawTable.ACLINE).forEach(own::completeLine);
        tables.rows(RawTable.TRANSFORMER).forEach(own::completeTransformer);
        own.applyStatuses(RawTable.LOAD, "-L", "loadid");
        own.applyStatuses(RawTable.FIXSHUNT, "-SH", "shntid");
        own.applyStatuses(RawTable.SWSHUNT, "-SwSH", "shntid");
        own.applyStatuses(RawTable.GENERATOR, "-G", "machid");
        own.completeSubstations();
        own.reportRest();
        return new ImportedNetwork(network, tables.header().number("sbase"), own.numbers, own.omissions.notices());
    }

    private VoltageLevel level(RawRow row) {
        return Objects.requireNonNull(levels.get(row.whole("ibus")));
    }

    private void completeBus(RawRow bus) {
        VoltageLevel level = level(bus);
        Limits.Range voltages = new Limits.Range(bus.number("nvlo"), bus.number("nvhi"));
        BusNumber number = new BusNumber(
                bus.whole("ibus"), bus.whole("area"), Optional.of(voltages).filter(own -> own.min() < own.max()));
        numbers.put("B" + bus.whole("ibus"), number);
        if (numbers.putIfAbsent(level.getId(), number) == null) {
            name(level, bus);
        }
        if (bus.whole("ide") == SWING) {
            swingBuses.add(bus.whole("ibus"));
        }
    }

    /** A swing bus holds its voltage even where QT = QB. */
    private void completeGenerator(RawRow row) {
        var unit = network.getGenerator("B" + row.whole("ibus") + "-G" + row.text("machid"));
        if (swingBuses.contains(row.whole("ibus")) && unit.getTargetV() > 0) {
            unit.setVoltageRegulatorOn(true);
        }
        if (row.number("rt") != 0 || row.number("xt") != 0) {
            omissions.add("Step-up transformers inside a generator's record are left out", unit.getId());
        }
        if (row.whole("wmod") > 1) {
            omissions.add("Wind machines keep QT and QB, whatever their power factor", unit.getId());
        }
    }

    private void completeLine(RawRow row) {
        Line line = network.getLine("L-" + row.whole("ibus") + "-" + row.whole("jbus") + "-" + row.text("ckt"));
        name(line, row);
        if (row.number("xpu") == 0) {
            restoreImpedance(line, row);
        }
        rateBothEnds(line, row, "", tables.header().number("nxfrat") > 0);
        disconnectIf(row.whole("stat") == 0, line.getTerminal1(), line.getTerminal2());
    }

    /** The converter has replaced a reactance of 0 by 0.0001. */
    private void restoreImpedance(Line line, RawRow row) {
        double kv = line.getTerminal1().getVoltageLevel().getNominalV();
        if (row.number("rpu") == 0
                && kv == line.getTerminal2().getVoltageLevel().getNominalV()) {
            line.setX(0);
        } else {
            omissions.add(
                    "Lines with no reactance that are no ideal switches get one of 0.0001 per unit", line.getId());
        }
    }

    private void completeTransformer(RawRow row) {
        boolean current = tables.header().number("xfrrat") > 0;
        String third = row.whole("kbus") == 0 ? "" : row.whole("kbus") + "-";
        String id = "T-" + row.whole("ibus") + "-" + row.whole("jbus") + "-" + third + row.text("ckt");
        name(network.getIdentifiable(id), row);
        int status = row.whole("stat");
        if (third.isEmpty()) {
            TwoWindingsTransformer own = network.getTwoWindingsTransformer(id);
            rateBothEnds(own, row, "wdg1", current);
            disconnectIf(status == 0, own.getTerminal1(), own.getTerminal2());
        } else {
            for (ThreeWindingsTransformer.Leg leg :
                    network.getThreeWindingsTransformer(id).getLegs()) {
                int winding = leg.getSide().getNum();
                rate(leg::getOrCreateSelectedOperationalLimitsGroup, leg.getTerminal(), row, "wdg" + winding, current);
                disconnectIf(status == 0 || status == (winding == 1 ? 4 : winding), leg.getTerminal());
            }
        }
        if (Stream.of("cod1", "cod2", "cod3").anyMatch(control -> row.whole(control) > 0)) {
            omissions.add(Omissions.TAP_CHANGERS, id);
        }
        if (Stream.of("tab1", "tab2", "tab3").anyMatch(table -> row.whole(table) > 0)) {
            omissions.add("Impedance correction tables are left out", id);
        }
    }

    private static void rateBothEnds(
            com.powsybl.iidm.network.Branch<?> own, RawRow row, String prefix, boolean current) {
        rate(own::getOrCreateSelectedOperationalLimitsGroup1, own.getTerminal1(), row, prefix, current);
        rate(own::getOrCreateSelectedOperationalLimitsGroup2, own.getTerminal2(), row, prefix, current);
    }

    private static void rate(
            Supplier<OperationalLimitsGroup> group, Terminal terminal, RawRow row, String prefix, boolean current) {
        Ratings.write(group, terminal, row.number(prefix + "rate1"), row.number(prefix + "rate3"), current);
    }

    private void applyStatuses(RawTable table, String tag, String field) {
        for (RawRow row : tables.rows(table)) {
            if (network.getIdentifiable("B" + row.whole("ibus") + tag + row.text(field)) instanceof Injection<?> own) {
                disconnectIf(row.whole("stat") == 0, own.getTerminal());
            }
        }
    }

    /** In a substation the converter goes by the switches alone, and overlooks the equipment's own status. */
    private static void disconnectIf(boolean outOfService, Terminal... terminals) {
        for (Terminal terminal : terminals) {
            if (outOfService && terminal.isConnected() && !terminal.disconnect(SwitchPredicates.IS_CLOSED_BREAKER)) {
                throw new InputException(terminal.getConnectable().getId()
                        + " is out of service, but its substation has no breaker to disconnect it.");
            }
        }
    }

    private void completeSubstations() {
        Map<Integer, RawRow> substations = new HashMap<>();
        tables.rows(RawTable.SUB).forEach(substation -> substations.put(substation.whole("isub"), substation));
        Set<Integer> buses = new HashSet<>();
        for (RawRow node : tables.rows(RawTable.SUBNODE)) {
            RawRow own = substations.get(node.whole("isub"));
            numbers.put(level(node).getId() + "-" + node.whole("inode"), numbers.get("B" + node.whole("ibus")));
            if (own != null && buses.add(node.whole("ibus"))) {
                level(node).getSubstation().ifPresent(substation -> place(substation, own));
                if (level(node).getTopologyKind() != TopologyKind.NODE_BREAKER) {
                    omissions.add(
                            "Switchgear that does not match its bus's equipment is left out",
                            "bus " + node.whole("ibus"));
                }
            }
        }
    }

    private static void place(Substation substation, RawRow row) {
        name(substation, row);
        if (row.number("lati") != 0 || row.number("long") != 0) {
            substation
                    .newExtension(SubstationPositionAdder.class)
                    .withCoordinate(new Coordinate(row.number("lati"), row.number("long")))
                    .add();
        }
    }

    private void reportRest() {
        report(RawTable.AREA, area -> area.number("pdes") != 0, Omissions.INTERCHANGE);
        report(
                RawTable.FACTS,
                device -> device.whole("jbus") != 0,
                "FACTS devices in series are left out, with the power that they carry");
        report(
                RawTable.SUBSWD,
                device -> device.number("rate1") > 0,
                "The ratings of switches inside substations are left out");
        LEFT_OUT.forEach((table, notice) ->
                tables.rows(table).stream().limit(1).forEach(first -> omissions.add(notice, "from " + first.place())));
    }

    private void report(RawTable table, Predicate<RawRow> test, String notice) {
        tables.rows(table).stream().filter(test).forEach(row -> omissions.add(notice, row.place()));
    }

    private static void name(Identifiable<?> equipment, RawRow row) {
        if (!row.text("name").isEmpty()) {
            equipment.setName(row.text("name"));
        }
    }
}
