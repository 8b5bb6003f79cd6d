package gridstep.format.iidm;

import com.powsybl.iidm.network.Area;
import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.FlowsLimitsHolder;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.LimitType;
import com.powsybl.iidm.network.LoadingLimits;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.OperationalLimitsGroup;
import com.powsybl.iidm.network.PhaseTapChangerHolder;
import com.powsybl.iidm.network.RatioTapChangerHolder;
import com.powsybl.iidm.network.TapChanger;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TieLine;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Names the controls, limits and devices of a network that no row of the grid stands for. */
final class UnmodelledControls {
    /** Extensions that would change a power flow, by name. */
    private static final Map<String, String> EXTENSIONS = Map.of(
            "activePowerControl", "Shares in balancing the grid are left out, as the reference bus takes the imbalance",
            "referencePriorities",
                    "The choice of an angle reference is left out, as angles are measured from the reference bus",
            "hvdcAngleDroopActivePowerControl", "DC links that emulate an AC line are held at their setpoint",
            "generatorRemoteReactivePowerControl", "Control of a remote reactive flow is left out",
            "voltagePerReactivePowerControl", "The slope of a static compensator is left out",
            "standbyAutomaton", "The standby automaton of a static compensator is left out",
            "voltageRegulation", "Voltage control by batteries is left out",
            "secondaryBusTypes", "Secondary voltage control is left out");

    private UnmodelledControls() {}

    static void report(Network network, Omissions omissions) {
        network.getIdentifiables().stream()
                .sorted(Comparator.comparing(Identifiable::getId))
                .forEach(equipment -> kinds(equipment).distinct().forEach(kind -> omissions.add(kind, equipment)));
        network.getVoltageAngleLimitsStream()
                .forEach(limit -> omissions.add("Limits on voltage angles are left out", limit.getId()));
    }

    private static Stream<String> kinds(Identifiable<?> equipment) {
        Stream<String> extensions = EXTENSIONS.keySet().stream()
                .sorted()
                .filter(name -> equipment.getExtensionByName(name) != null)
                .map(EXTENSIONS::get);
        return Stream.of(extensions, ofLimits(equipment), ofType(equipment)).flatMap(Function.identity());
    }

    private static Stream<String> ofType(Identifiable<?> equipment) {
        return switch (equipment.getType()) {
            case TWO_WINDINGS_TRANSFORMER -> ofTaps((TwoWindingsTransformer) equipment);
            case THREE_WINDINGS_TRANSFORMER ->
                ((ThreeWindingsTransformer) equipment).getLegStream().flatMap(UnmodelledControls::ofTaps);
            case GROUND -> Stream.of("Earthing connections are left out");
            case OVERLOAD_MANAGEMENT_SYSTEM -> Stream.of("Automatic overload schemes are left out");
            case AREA ->
                ((Area) equipment).getInterchangeTarget().isPresent()
                        ? Stream.of(Omissions.INTERCHANGE)
                        : Stream.empty();
            default -> Stream.empty();
        };
    }

    private static <T extends RatioTapChangerHolder & PhaseTapChangerHolder> Stream<String> ofTaps(T holder) {
        boolean regulates = holder.getOptionalRatioTapChanger()
                        .filter(TapChanger::isRegulating)
                        .isPresent()
                || holder.getOptionalPhaseTapChanger()
                        .filter(TapChanger::isRegulating)
                        .isPresent();
        return regulates ? Stream.of(Omissions.TAP_CHANGERS) : Stream.empty();
    }

    private static Stream<String> ofLimits(Identifiable<?> equipment) {
        List<OperationalLimitsGroup> all = new ArrayList<>();
        List<OperationalLimitsGroup> selected = new ArrayList<>();
        if (equipment instanceof com.powsybl.iidm.network.Branch<?> branch && !(equipment instanceof TieLine)) {
            all.addAll(branch.getOperationalLimitsGroups1());
            all.addAll(branch.getOperationalLimitsGroups2());
            branch.getSelectedOperationalLimitsGroup1().ifPresent(selected::add);
            branch.getSelectedOperationalLimitsGroup2().ifPresent(selected::add);
        }
        List<? extends FlowsLimitsHolder> ends = equipment instanceof ThreeWindingsTransformer transformer
                ? transformer.getLegs()
                : equipment instanceof DanglingLine line ? List.of(line) : List.of();
        for (FlowsLimitsHolder end : ends) {
            all.addAll(end.getOperationalLimitsGroups());
            end.getSelectedOperationalLimitsGroup().ifPresent(selected::add);
        }
        Stream<String> unused = all.size() > selected.size()
                ? Stream.of("Sets of limits that the file does not select are left out")
                : Stream.empty();
        return Stream.concat(
                unused, selected.stream().flatMap(Ratings::limitsOf).flatMap(UnmodelledControls::ofLimits));
    }

    private static Stream<String> ofLimits(LoadingLimits limits) {
        boolean brief = limits.getTemporaryLimits().stream()
                .anyMatch(limit -> limit.getAcceptableDuration() < Ratings.EMERGENCY_SECONDS);
        return Stream.concat(
                brief ? Stream.of("Temporary limits of less than ten minutes are left out") : Stream.empty(),
                limits.getLimitType() == LimitType.ACTIVE_POWER
                        ? Stream.of("Limits in MW count as MVA")
                        : Stream.empty());
    }
}
