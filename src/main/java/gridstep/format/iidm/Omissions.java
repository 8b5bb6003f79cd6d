package gridstep.format.iidm;

import com.powsybl.iidm.network.Identifiable;
import gridstep.grid.Words;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects what a file holds that Gridstep leaves out or holds fixed, as one sentence for each kind. */
public final class Omissions {
    public static final String SWITCHED_SHUNTS = "Switched shunts stay where the file has them";
    public static final String INTERCHANGE = "Areas are not held to their scheduled interchange";
    public static final String TAP_CHANGERS = "Taps and phase shifters that regulate stay where the file has them";

    private static final int NAMED = 3;

    private final Map<String, Set<String>> namesByKind = new LinkedHashMap<>();

    /** @param kind a sentence without its full stop, which the names follow */
    public void add(String kind, String name) {
        namesByKind.computeIfAbsent(kind, key -> new LinkedHashSet<>()).add(name);
    }

    void add(String kind, Identifiable<?> equipment) {
        add(kind, ImportedNetwork.label(equipment).text());
    }

    public List<String> notices() {
        return namesByKind.entrySet().stream()
                .map(kind -> kind.getKey() + ": " + Words.some(List.copyOf(kind.getValue()), NAMED) + ".")
                .toList();
    }
}
