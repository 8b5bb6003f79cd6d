package gridstep.format.iidm;

import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import gridstep.grid.Label;
import gridstep.grid.Limits;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A network as PowSyBl read it, with what its model has no place for.
 *
 * @param numbers for a format that numbers its buses, by the identifier of the bus or else of its voltage level
 * @param notices what the reader left out or had to assume
 */
public record ImportedNetwork(Network network, double baseMva, Map<String, BusNumber> numbers, List<String> notices) {
    private static final double USUAL_BASE_MVA = 100;

    /** @param voltages its limits in per unit, where they are its own and not its level's */
    public record BusNumber(int number, int area, Optional<Limits.Range> voltages) {
        public BusNumber(int number, int area) {
            this(number, area, Optional.empty());
        }
    }

    /** For a format in physical units, which names its buses. */
    public ImportedNetwork(Network network, List<String> notices) {
        this(network, USUAL_BASE_MVA, Map.of(), notices);
    }

    /** Rows follow the file where it has rows of numbered buses, and otherwise the identifiers. */
    <T extends Identifiable<?>> List<T> inRowOrder(Stream<T> equipment) {
        return (numbers.isEmpty() ? equipment.sorted(Comparator.comparing(Identifiable::getId)) : equipment).toList();
    }

    static Label label(Identifiable<?> equipment) {
        return new Label(
                equipment.getId(), equipment.getOptionalName().orElse("").strip());
    }
}
