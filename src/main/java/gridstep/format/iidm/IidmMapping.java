package gridstep.format.iidm;

import com.powsybl.iidm.network.DanglingLine;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.ValidationLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.iidm.network.extensions.SubstationPosition;
import gridstep.format.CaseFile;
import gridstep.grid.Bus;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Switchgear;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An imported network as a grid, and which equipment each of its rows stands for. */
public final class IidmMapping {
    /** How far the buses of one substation are drawn from its position, in degrees: about 300 m. */
    private static final double SPREAD_DEG = 0.003;

    private final ImportedNetwork source;
    private final Omissions omissions = new Omissions();
    private final BusTable buses;
    private final BranchTable branches;
    private final GeneratorTable generators;
    private final Grid grid;

    public IidmMapping(ImportedNetwork source) {
        this.source = source;
        if (source.network().runValidationChecks(false) != ValidationLevel.STEADY_STATE_HYPOTHESIS) {
            throw new InputException(
                    "it describes equipment, but lacks loads, outputs or tap positions to solve it with.");
        }
        buses = new BusTable(source, omissions);
        if (buses.buses().isEmpty()) {
            throw new InputException("it holds no buses.");
        }
        branches = new BranchTable(source, buses, omissions);
        generators = new GeneratorTable(source, buses, branches, omissions);
        Grid untyped = new Grid(
                source.baseMva(),
                buses.buses(),
                branches.branches(),
                generators.generators(),
                generators.dcLines(),
                switchgear());
        grid = BusTypes.settle(untyped, slackBuses(), omissions);
        UnmodelledControls.report(source.network(), omissions);
        grid.switchgear().fixedBranches().stream()
                .sorted()
                .forEach(row -> omissions.add(
                        "Branches that no breakers of their own can switch keep their status", grid.branchName(row)));
    }

    public CaseFile caseFile() {
        List<String> notices = Stream.concat(source.notices().stream(), omissions.notices().stream())
                .toList();
        return new CaseFile(grid, notices, positions(), Optional.empty());
    }

    Network network() {
        return source.network();
    }

    Grid grid() {
        return grid;
    }

    Connection connection(Injection<?> equipment) {
        return buses.connection(equipment.getTerminal());
    }

    Map<DanglingLine, Integer> boundaryBuses() {
        return branches.boundaryBuses();
    }

    BranchTable.Row branch(int index) {
        return branches.rows().get(index);
    }

    Injection<?> generator(int index) {
        return generators.equipment().get(index);
    }

    private Switchgear switchgear() {
        return new Switchgear(
                buses.nodeBreakerLevels().stream()
                        .map(NodeBreakerLevel::switchgear)
                        .toList(),
                IntStream.range(0, branches.rows().size())
                        .filter(index -> !branch(index).operable())
                        .boxed()
                        .collect(Collectors.toSet()));
    }

    /** CGMES has none: its reference priority says where angles are measured from, and not what takes the imbalance. */
    private List<Integer> slackBuses() {
        return source.inRowOrder(network().getVoltageLevelStream()).stream()
                .map(level -> level.<SlackTerminal>getExtension(SlackTerminal.class))
                .filter(slack -> slack != null && slack.getTerminal() != null)
                .map(slack -> buses.connection(slack.getTerminal()).bus())
                .filter(bus -> bus != Switchgear.NO_ROW)
                .toList();
    }

    /** A substation's buses stand on a small circle around its position. */
    private Optional<Coordinates> positions() {
        Map<Integer, Coordinates.Position> positions = new HashMap<>();
        Map<String, List<Bus>> bySubstation = grid.buses().stream()
                .collect(Collectors.groupingBy(bus -> bus.substation().id()));
        for (Substation substation : network().getSubstations()) {
            SubstationPosition position = substation.getExtension(SubstationPosition.class);
            List<Bus> own = bySubstation.getOrDefault(substation.getId(), List.of());
            for (int place = 0; position != null && place < own.size(); place++) {
                double radius = own.size() == 1 ? 0 : SPREAD_DEG;
                double angle = 2 * Math.PI * place / own.size();
                positions.put(
                        own.get(place).number(),
                        new Coordinates.Position(
                                position.getCoordinate().getLongitude() + radius * Math.cos(angle),
                                position.getCoordinate().getLatitude() + radius * Math.sin(angle)));
            }
        }
        return positions.isEmpty() ? Optional.empty() : Optional.of(new Coordinates(positions, true));
    }
}
