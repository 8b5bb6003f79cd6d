package gridstep.format.iidm;

import com.powsybl.iidm.network.Battery;
import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.HvdcConverterStation;
import com.powsybl.iidm.network.HvdcLine;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.LccConverterStation;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ReactiveLimits;
import com.powsybl.iidm.network.ReactiveLimitsHolder;
import com.powsybl.iidm.network.ReactiveLimitsKind;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.VscConverterStation;
import com.powsybl.iidm.network.util.HvdcUtils;
import gridstep.grid.Cost;
import gridstep.grid.DcLine;
import gridstep.grid.Generator;
import gridstep.grid.Label;
import gridstep.grid.Switchgear;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Whatever injects power in an imported network, as generators: the file's own, then batteries, static compensators,
 * generation at the boundary, and converters. One that holds no voltage has a setpoint of NaN, until {@link
 * BusTypes} settles it.
 */
final class GeneratorTable {
    private static final double NO_SETPOINT = Double.NaN;
    /** Converters write "no limit" as a huge number. */
    private static final double UNLIMITED = 1e9;

    private final ImportedNetwork source;
    private final BusTable buses;
    private final Omissions omissions;
    private final List<Generator> generators = new ArrayList<>();
    private final List<Injection<?>> equipment = new ArrayList<>();
    private final List<DcLine> dcLines = new ArrayList<>();

    /** @param bus the one that it regulates, where that is not its own */
    private record Regulation(double setpoint, OptionalInt bus) {
        static final Regulation NONE = new Regulation(NO_SETPOINT, OptionalInt.empty());
    }

    /** An output, and the range within which it may be chosen. */
    private record Output(double value, double min, double max) {
        static Output fixed(double value) {
            return new Output(value, value, value);
        }
    }

    GeneratorTable(ImportedNetwork source, BusTable buses, BranchTable branches, Omissions omissions) {
        this.source = source;
        this.buses = buses;
        this.omissions = omissions;
        Network network = source.network();
        source.inRowOrder(network.getGeneratorStream()).forEach(this::addUnit);
        source.inRowOrder(network.getBatteryStream()).forEach(this::addBattery);
        source.inRowOrder(network.getStaticVarCompensatorStream()).forEach(this::addCompensator);
        branches.boundaryBuses().forEach(this::addBoundaryGeneration);
        List<HvdcLine> links = source.inRowOrder(network.getHvdcLineStream());
        links.stream().filter(link -> !holdsBothVoltages(link)).forEach(this::addFixedLink);
        addLinks(links.stream().filter(GeneratorTable::holdsBothVoltages).toList());
    }

    List<Generator> generators() {
        return generators;
    }

    /** What each generator stands for in the network. */
    List<Injection<?>> equipment() {
        return equipment;
    }

    List<DcLine> dcLines() {
        return dcLines;
    }

    private void addUnit(com.powsybl.iidm.network.Generator own) {
        // PSS/E has a status for this. Elsewhere, a unit that has not started only shows it by its output.
        boolean stopped = source.numbers().isEmpty() && own.getTargetP() == 0 && own.getMinP() > 0;
        if (stopped) {
            omissions.add("Generators at 0 MW, below their minimum, count as stopped and stay so", own);
        }
        Regulation regulation = own.isVoltageRegulatorOn() && !stopped
                ? regulation(own, own.getRegulatingTerminal(), own.getTargetV())
                : Regulation.NONE;
        Output active = stopped ? Output.fixed(0) : new Output(own.getTargetP(), own.getMinP(), own.getMaxP());
        add(own, active, reactive(own, own.getTargetP(), own.getTargetQ()), regulation, Generator.Kind.UNIT);
    }

    private void addBattery(Battery own) {
        omissions.add("Batteries count as generators with a fixed output", own);
        add(own, Output.fixed(own.getTargetP()), Output.fixed(own.getTargetQ()), Regulation.NONE, Generator.Kind.UNIT);
    }

    private void addCompensator(StaticVarCompensator own) {
        omissions.add("Static compensators count as generators of MVAr, with their limits at nominal voltage", own);
        boolean voltage = own.isRegulating() && own.getRegulationMode() == StaticVarCompensator.RegulationMode.VOLTAGE;
        double squared = Math.pow(PiModel.kv(own.getTerminal()), 2);
        double mvar = own.isRegulating() && !voltage ? -own.getReactivePowerSetpoint() : 0;
        add(
                own,
                Output.fixed(0),
                new Output(mvar, own.getBmin() * squared, own.getBmax() * squared),
                voltage ? regulation(own, own.getRegulatingTerminal(), own.getVoltageSetpoint()) : Regulation.NONE,
                Generator.Kind.UNIT);
    }

    private void addBoundaryGeneration(DanglingLine line, int bus) {
        DanglingLine.Generation own = line.getGeneration();
        if (own != null) {
            double setpoint =
                    own.isVoltageRegulationOn() ? own.getTargetV() / PiModel.kv(line.getTerminal()) : NO_SETPOINT;
            generators.add(generator(
                    line,
                    new Connection(bus, true, Optional.empty()),
                    Output.fixed(own.getTargetP()),
                    reactive(own, own.getTargetP(), own.getTargetQ()),
                    new Regulation(setpoint, OptionalInt.empty()),
                    Generator.Kind.UNIT));
            equipment.add(line);
        }
    }

    /** Gridstep's DC link holds the voltage at both its ends. */
    private static boolean holdsBothVoltages(HvdcLine link) {
        return Stream.of(link.getConverterStation1(), link.getConverterStation2())
                .allMatch(end -> end instanceof VscConverterStation converter && converter.isVoltageRegulatorOn());
    }

    private void addFixedLink(HvdcLine link) {
        omissions.add("DC links with an end that holds no voltage count as two generators with a fixed output", link);
        for (HvdcConverterStation<?> end : List.of(link.getConverterStation1(), link.getConverterStation2())) {
            double mw = HvdcUtils.getConverterStationTargetP(end);
            if (end instanceof LccConverterStation own) {
                Output mvar = Output.fixed(-HvdcUtils.getLccConverterStationLoadTargetQ(own));
                add(own, Output.fixed(-mw), mvar, Regulation.NONE, Generator.Kind.UNIT);
            } else {
                addConverter((VscConverterStation) end, Output.fixed(mw), Generator.Kind.UNIT);
            }
        }
    }

    /** A link keeps its direction, and loses the same share of any power as of its setpoint. */
    private void addLinks(List<HvdcLine> links) {
        int first = generators.size();
        for (HvdcLine link : links) {
            Output sent = new Output(-link.getActivePowerSetpoint(), -link.getMaxP(), 0);
            addConverter(end(link, true), sent, Generator.Kind.CONVERTER);
        }
        for (HvdcLine link : links) {
            double received = HvdcUtils.getConverterStationTargetP(end(link, false));
            double share = received > 0 ? received / link.getActivePowerSetpoint() : 1;
            dcLines.add(new DcLine(first + dcLines.size(), generators.size(), 0, 1 - share));
            addConverter(end(link, false), new Output(received, 0, share * link.getMaxP()), Generator.Kind.CONVERTER);
        }
    }

    private static VscConverterStation end(HvdcLine link, boolean rectifier) {
        boolean first = HvdcUtils.isRectifier(link.getConverterStation1()) == rectifier;
        return (VscConverterStation) (first ? link.getConverterStation1() : link.getConverterStation2());
    }

    private void addConverter(VscConverterStation own, Output active, Generator.Kind kind) {
        Regulation regulation = own.isVoltageRegulatorOn()
                ? regulation(own, own.getRegulatingTerminal(), own.getVoltageSetpoint())
                : Regulation.NONE;
        add(own, active, reactive(own, active.value(), own.getReactivePowerSetpoint()), regulation, kind);
    }

    private Output reactive(ReactiveLimitsHolder own, double mw, double mvar) {
        ReactiveLimits limits = own.getReactiveLimits();
        if (limits.getKind() == ReactiveLimitsKind.CURVE && own instanceof Identifiable<?> named) {
            omissions.add(
                    "Reactive limits are read off their capability curve at the file's MW, and stay there", named);
        }
        return new Output(Double.isNaN(mvar) ? 0 : mvar, limits.getMinQ(mw), limits.getMaxQ(mw));
    }

    private Regulation regulation(Injection<?> own, Terminal regulated, double kv) {
        Connection at = buses.connection(regulated);
        if (!at.closed() && !regulated.equals(own.getTerminal())) {
            omissions.add("Generators that regulate a disconnected terminal hold no voltage", own);
            return Regulation.NONE;
        }
        return new Regulation(kv / PiModel.kv(regulated), OptionalInt.of(at.bus()));
    }

    private void add(Injection<?> own, Output active, Output reactive, Regulation regulation, Generator.Kind kind) {
        buses.addFeeder(own.getTerminal(), new Switchgear.Unit(generators.size()));
        generators.add(generator(own, buses.connection(own.getTerminal()), active, reactive, regulation, kind));
        equipment.add(own);
    }

    private Generator generator(
            Injection<?> own,
            Connection at,
            Output active,
            Output reactive,
            Regulation regulation,
            Generator.Kind kind) {
        Label label = ImportedNetwork.label(own);
        Cost cost = kind == Generator.Kind.CONVERTER || active.min() == active.max()
                ? Cost.Polynomial.FREE
                : new Cost.Unusable("Generator " + (generators.size() + 1) + " (" + label.text()
                        + ") has no cost: give it one in a CSV file of costs beside the case.");
        return new Generator(
                at.bus(),
                active.value() + 0.0,
                reactive.value() + 0.0,
                limit(active.min()),
                limit(active.max()),
                limit(reactive.min()),
                limit(reactive.max()),
                regulation.setpoint(),
                at.closed(),
                0,
                cost,
                kind,
                regulation.bus().orElse(at.bus()),
                label);
    }

    private static double limit(double value) {
        return Math.abs(value) < UNLIMITED ? value + 0.0 : Math.copySign(Double.POSITIVE_INFINITY, value);
    }
}
