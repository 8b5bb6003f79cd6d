package gridstep.format.exchange;

import com.powsybl.cgmes.conversion.CgmesImport;
import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import gridstep.format.iidm.ImportedNetwork;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the files of a CGMES model, once it has seen that they are all there. */
final class CgmesReader {
    private static final int HEAP_PER_VALUE = 350;
    private static final Pattern CIM = Pattern.compile("iec\\.ch/TC57/(?:\\d++/CIM-schema-cim|CIM)(\\d++)");
    private static final Set<String> VERSIONS = Set.of("16", "100");
    /** What a model shares with its neighbours through the boundary set, by the property that refers to it. */
    private static final Map<String, String> SHARED = Map.of(
            "Terminal.ConnectivityNode", "ConnectivityNode",
            "Terminal.TopologicalNode", "TopologicalNode",
            "VoltageLevel.BaseVoltage", "BaseVoltage");

    private final HeapBudget budget;
    private final Map<Profile, Set<String>> filesByProfile = new EnumMap<>(Profile.class);
    private final CgmesLocations locations = new CgmesLocations();
    private final Set<String> defined = new HashSet<>();
    private final Map<String, Set<String>> referredByClass = new HashMap<>();

    private enum Profile {
        EQ("equipment", "/(EquipmentCore|CoreEquipment)"),
        SSH("steady state hypothesis", "/SteadyStateHypothesis"),
        TP("topology", "/Topology(/|-EU)"),
        BD("boundary", "Boundary");

        private final String title;
        private final Pattern uri;

        Profile(String title, String uri) {
            this.title = title;
            this.uri = Pattern.compile(uri);
        }
    }

    private CgmesReader(HeapBudget budget) {
        this.budget = budget;
    }

    static ImportedNetwork read(List<ZipContents.Entry> files, HeapBudget budget) {
        CgmesReader model = new CgmesReader(budget);
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource("case");
        for (int index = 0; index < files.size(); index++) {
            source.putData("part" + index + ".xml", model.check(files.get(index), index));
        }
        model.requireProfiles();
        model.requireBoundary();
        Properties options = new Properties();
        // Subnetworks are told apart by the files' names, and would each be read with all the boundary.
        options.setProperty(CgmesImport.IMPORT_CGM_WITH_SUBNETWORKS, "false");
        options.setProperty(CgmesImport.STORE_CGMES_MODEL_AS_NETWORK_EXTENSION, "false");
        Network network = new CgmesImport().importData(source, NetworkFactory.findDefault(), options);
        model.locations.addTo(network);
        return new ImportedNetwork(network, model.locations.notices());
    }

    private byte[] check(ZipContents.Entry file, int index) {
        try {
            return CheckedXml.read(
                    file.content(),
                    budget,
                    HEAP_PER_VALUE,
                    (element, depth) -> visit(index + file.name(), element, depth));
        } catch (InputException refusal) {
            throw refusal.in(file.name());
        }
    }

    private void visit(String file, XMLStreamReader element, int depth) throws XMLStreamException {
        String name = element.getLocalName();
        if (depth == 1) {
            IntStream.range(0, element.getNamespaceCount())
                    .forEach(index -> requireKnownVersion(element.getNamespaceURI(index)));
        } else if (name.equals("Model.profile")) {
            String uri = element.getElementText();
            Arrays.stream(Profile.values())
                    .filter(profile -> profile.uri.matcher(uri).find())
                    .forEach(profile -> filesByProfile
                            .computeIfAbsent(profile, none -> new HashSet<>())
                            .add(file));
        } else if (name.equals("TapChanger.lowStep") || name.equals("TapChanger.highStep")) {
            requireFewSteps(element.getElementText().strip());
        } else if (SHARED.containsValue(name)) {
            defined.add(identifier(element, "ID"));
            defined.add(identifier(element, "about"));
        } else if (SHARED.containsKey(name)) {
            referredByClass
                    .computeIfAbsent(SHARED.get(name), none -> new TreeSet<>())
                    .add(identifier(element, "resource"));
        } else {
            locations.visit(element);
        }
    }

    /** PowSyBl makes an object of each step of a tap changer, whose range takes the file only two numbers. */
    private void requireFewSteps(String step) {
        if (!step.matches("[-+]?\\d{1,3}(\\.0*)?")) {
            throw new InputException("a tap changer's steps do not lie between -999 and 999, which is the limit.");
        }
        budget.spend((long) (HEAP_PER_VALUE * Math.abs(Double.parseDouble(step))));
    }

    /** The identifier that an attribute defines or refers to; empty without the attribute. */
    static String identifier(XMLStreamReader element, String attribute) {
        String reference = element.getAttributeValue(null, attribute);
        return reference == null ? "" : reference.replaceFirst("^(urn:uuid:|.*#)?_?", "");
    }

    private static void requireKnownVersion(@Nullable String namespace) {
        Matcher cim = CIM.matcher(String.valueOf(namespace));
        if (cim.find() && !VERSIONS.contains(cim.group(1))) {
            throw new InputException("it is CIM of version " + cim.group(1)
                    + ", and Gridstep reads CGMES 2.4 (CIM 16) and CGMES 3 (CIM 100).");
        }
    }

    /** A model whose terminals name connectivity nodes needs no topology profile. */
    private void requireProfiles() {
        List<String> missing = Stream.of(Profile.EQ, Profile.SSH, Profile.TP)
                .filter(profile -> count(profile) == 0)
                .filter(profile -> profile != Profile.TP || !isNodeBreaker())
                .map(profile -> "the " + profile.title + " profile (" + profile + ")")
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    "it is a CGMES model that lacks " + Words.list(missing) + ". Put all its files in one zip.");
        }
        if (count(Profile.SSH) > count(Profile.EQ)) {
            throw new InputException("it has more files of the profile SSH than of EQ. Keep those of one moment.");
        }
    }

    private void requireBoundary() {
        for (String kind : List.of(isNodeBreaker() ? "ConnectivityNode" : "TopologicalNode", "BaseVoltage")) {
            for (String identifier : referredByClass.getOrDefault(kind, Set.of())) {
                if (!defined.contains(identifier)) {
                    throw new InputException("it is a CGMES model that lacks "
                            + (count(Profile.BD) == 0
                                    ? "its boundary set"
                                    : "a part or the right version of its boundary set")
                            + " (EQ_BD, and in CGMES 2.4 TP_BD): no file defines the " + kind + " " + identifier + ".");
                }
            }
        }
    }

    private boolean isNodeBreaker() {
        return referredByClass.containsKey("ConnectivityNode");
    }

    private int count(Profile profile) {
        return filesByProfile.getOrDefault(profile, Set.of()).size();
    }
}
