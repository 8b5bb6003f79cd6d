package gridstep.format.exchange;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.IidmSerDeConstants;
import com.powsybl.iidm.serde.IidmVersion;
import com.powsybl.iidm.serde.NetworkSerDe;
import com.powsybl.iidm.serde.extensions.util.DefaultExtensionsSupplier;
import gridstep.format.iidm.ImportedNetwork;
import gridstep.format.iidm.Omissions;
import gridstep.grid.InputException;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads PowSyBl's own XML format. */
final class XiidmReader {
    private static final int HEAP_PER_VALUE = 150;
    private static final Pattern SCHEMA = Pattern.compile("/schema/iidm/(?:equipment/)?(\\d++)_(\\d++)$");

    private XiidmReader() {}

    static ImportedNetwork read(byte[] content, HeapBudget budget) {
        Set<String> extensions = new TreeSet<>();
        int[] extensionDepth = {0};
        byte[] xml = CheckedXml.read(content, budget, HEAP_PER_VALUE, (element, depth) -> {
            if (depth == 1) {
                requireKnownSchema(String.valueOf(element.getNamespaceURI()));
            } else if (depth == extensionDepth[0] + 1 && depth > 1) {
                extensions.add(element.getLocalName());
            } else if (depth <= extensionDepth[0] || extensionDepth[0] == 0) {
                extensionDepth[0] = element.getLocalName().equals("extension") ? depth : 0;
            }
        });
        Network network = NetworkSerDe.read(new ByteArrayInputStream(xml));
        Omissions omissions = new Omissions();
        extensions.stream()
                .filter(name -> DefaultExtensionsSupplier.getInstance().get().findProvider(name) == null)
                .forEach(name -> omissions.add("Extensions that PowSyBl does not know are left out", name));
        return new ImportedNetwork(network, omissions.notices());
    }

    private static void requireKnownSchema(String namespace) {
        Matcher schema = SCHEMA.matcher(namespace);
        String version = schema.find() ? schema.group(1) + "." + schema.group(2) : namespace;
        if (Arrays.stream(IidmVersion.values())
                .noneMatch(known -> known.toString(".").equals(version))) {
            String newest = IidmSerDeConstants.CURRENT_IIDM_VERSION.toString(".");
            throw new InputException("it is XIIDM of version " + version + ", and Gridstep reads versions 1.0 to "
                    + newest + ". Export it again with iidm.export.xml.version=" + newest + ".");
        }
    }
}
