package gridstep.format.exchange;

import com.powsybl.iidm.network.DanglingLineAdder;
import com.powsybl.iidm.network.GeneratorAdder;
import com.powsybl.iidm.network.HvdcLine;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformerAdder;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import java.util.Map;

/** A bus-breaker network with one of each kind of equipment. Each bus has a voltage level of the same name. */
final class EveryKind {
    private final Network network = Network.create("every kind", "test");
    private final Substation substation = network.newSubstation().setId("S").add();

    private EveryKind() {}

    static Network network() {
        EveryKind own = new EveryKind();
        Map.of("A", 400, "B", 380, "C", 400, "D", 225, "E", 225, "F", 63).forEach(own::bus);
        own.lines();
        own.shifter();
        own.star();
        own.injections();
        own.compensators();
        own.links();
        return own.network;
    }

    private void bus(String id, int kv) {
        substation
                .newVoltageLevel()
                .setId("V" + id)
                .setNominalV(kv)
                .setTopologyKind(TopologyKind.BUS_BREAKER)
                .add()
                .getBusBreakerView()
                .newBus()
                .setId(id)
                .add();
    }

    private VoltageLevel at(String bus) {
        return network.getVoltageLevel("V" + bus);
    }

    private Line line(String id, String from, String to) {
        return network.newLine()
                .setId(id)
                .setBus1(from)
                .setBus2(to)
                .setR(2)
                .setX(25)
                .setG1(1e-6)
                .setB1(8e-5)
                .setB2(5e-5)
                .add();
    }

    private DanglingLineAdder half(String id, String bus) {
        return at(bus).newDanglingLine()
                .setId(id)
                .setBus(bus)
                .setR(1)
                .setX(12)
                .setG(0)
                .setB(3e-5)
                .setP0(0)
                .setQ0(0);
    }

    private void lines() {
        Line rated = line("AB", "A", "B");
        rated.getOrCreateSelectedOperationalLimitsGroup1()
                .newCurrentLimits()
                .setPermanentLimit(1000)
                .beginTemporaryLimit()
                .setName("20 min")
                .setAcceptableDuration(1200)
                .setValue(1100)
                .endTemporaryLimit()
                .beginTemporaryLimit()
                .setName("10 min")
                .setAcceptableDuration(600)
                .setValue(1300)
                .endTemporaryLimit()
                .beginTemporaryLimit()
                .setName("1 min")
                .setAcceptableDuration(60)
                .setValue(1800)
                .endTemporaryLimit()
                .add();
        rated.getOrCreateSelectedOperationalLimitsGroup2()
                .newCurrentLimits()
                .setPermanentLimit(2000)
                .add();
        line("AC", "A", "C");
        line("DE", "D", "E");
        line("half open", "A", "C").getTerminal2().disconnect();
        half("B half", "B").setPairingKey("X").add();
        half("C half", "C").setPairingKey("X").add();
        network.newTieLine()
                .setId("tie")
                .setDanglingLine1("B half")
                .setDanglingLine2("C half")
                .add();
        half("export", "C").setP0(40).setQ0(8).add();
        at("E").getBusBreakerView().newBus().setId("E2").add();
        at("E").getBusBreakerView()
                .newSwitch()
                .setId("coupler")
                .setBus1("E")
                .setBus2("E2")
                .setOpen(false)
                .add();
    }

    private void shifter() {
        TwoWindingsTransformer shifter = substation
                .newTwoWindingsTransformer()
                .setId("shifter")
                .setBus1("B")
                .setBus2("D")
                .setRatedU1(390)
                .setRatedU2(230)
                .setR(0.3)
                .setX(18)
                .setG(2e-6)
                .setB(-1e-5)
                .add();
        shifter.newRatioTapChanger()
                .setTapPosition(1)
                .beginStep()
                .setRho(0.9)
                .endStep()
                .beginStep()
                .setRho(0.98)
                .setX(4)
                .setB(10)
                .endStep()
                .add();
        shifter.newPhaseTapChanger()
                .setTapPosition(0)
                .beginStep()
                .setRho(1.01)
                .setAlpha(2.5)
                .setR(5)
                .setX(-6)
                .endStep()
                .add();
    }

    private void star() {
        ThreeWindingsTransformerAdder star =
                substation.newThreeWindingsTransformer().setId("star").setRatedU0(400);
        star.newLeg1()
                .setBus("C")
                .setRatedU(405)
                .setR(0.5)
                .setX(30)
                .setG(1e-6)
                .setB(-4e-6)
                .add();
        star.newLeg2().setBus("E").setRatedU(228).setR(0.4).setX(8).add();
        star.newLeg3().setBus("F").setRatedU(64).setR(1).setX(60).add();
        star.add()
                .getLeg2()
                .newRatioTapChanger()
                .setTapPosition(0)
                .beginStep()
                .setRho(1.02)
                .endStep()
                .add();
    }

    private GeneratorAdder unit(String id, String bus, double mw) {
        return at(bus).newGenerator()
                .setId(id)
                .setBus(bus)
                .setMinP(0)
                .setMaxP(4 * mw)
                .setTargetP(mw);
    }

    private void injections() {
        Terminal slack = unit("slack", "A", 100)
                .setVoltageRegulatorOn(true)
                .setTargetV(408)
                .add()
                .getTerminal();
        SlackTerminal.reset(at("A"), slack);
        unit("wind", "A", 30).setVoltageRegulatorOn(false).setTargetQ(-7).add();
        Load town = at("E").newLoad()
                .setId("town")
                .setBus("E2")
                .setP0(260)
                .setQ0(50)
                .add();
        unit("remote", "F", 120)
                .setVoltageRegulatorOn(true)
                .setRegulatingTerminal(town.getTerminal())
                .setTargetV(229)
                .add();
        at("D").newLoad().setId("works").setBus("D").setP0(90).setQ0(20).add();
        at("D").newBattery()
                .setId("battery")
                .setBus("D")
                .setMinP(-20)
                .setMaxP(20)
                .setTargetP(-12)
                .setTargetQ(3)
                .add();
    }

    private void compensators() {
        at("D").newShuntCompensator()
                .setId("bank")
                .setBus("D")
                .setSectionCount(2)
                .newLinearModel()
                .setBPerSection(2e-4)
                .setGPerSection(1e-6)
                .setMaximumSectionCount(3)
                .add()
                .add();
        at("B").newStaticVarCompensator()
                .setId("svc")
                .setBus("B")
                .setBmin(-0.002)
                .setBmax(0.002)
                .setRegulating(true)
                .setRegulationMode(StaticVarCompensator.RegulationMode.VOLTAGE)
                .setVoltageSetpoint(400)
                .add();
    }

    private void links() {
        Map.of("C", 406, "D", 230).forEach((bus, kv) -> {
            at(bus).newVscConverterStation()
                    .setId("vsc" + bus)
                    .setBus(bus)
                    .setLossFactor(1)
                    .setVoltageRegulatorOn(true)
                    .setVoltageSetpoint(kv)
                    .add();
            at(bus).newLccConverterStation()
                    .setId("lcc" + bus)
                    .setBus(bus)
                    .setLossFactor(1)
                    .setPowerFactor(0.9f)
                    .add();
        });
        Map.of(
                        "vsc",
                        HvdcLine.ConvertersMode.SIDE_1_INVERTER_SIDE_2_RECTIFIER,
                        "lcc",
                        HvdcLine.ConvertersMode.SIDE_1_RECTIFIER_SIDE_2_INVERTER)
                .forEach((kind, mode) -> network.newHvdcLine()
                        .setId(kind)
                        .setConverterStationId1(kind + "C")
                        .setConverterStationId2(kind + "D")
                        .setR(3)
                        .setNominalV(300)
                        .setMaxP(100)
                        .setActivePowerSetpoint(35)
                        .setConvertersMode(mode)
                        .add());
    }
}
