package gridstep.format.exchange;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.extensions.Coordinate;
import com.powsybl.iidm.network.extensions.SubstationPositionAdder;
import gridstep.format.iidm.Omissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The positions of substations in the GL profile. PowSyBl reads those of CGMES 2.4 only. */
final class CgmesLocations {
    private static final String WGS_84 = "4326";

    private final Map<String, String> equipmentByLocation = new HashMap<>();
    private final Map<String, String> locationsByPoint = new TreeMap<>();
    private final Map<String, Double> longitudes = new HashMap<>();
    private final Map<String, Double> latitudes = new HashMap<>();
    private final Omissions omissions = new Omissions();
    private String object = "";

    void visit(XMLStreamReader element) throws XMLStreamException {
        switch (element.getLocalName()) {
            case "Location", "PositionPoint" ->
                object = CgmesReader.identifier(element, "ID") + CgmesReader.identifier(element, "about");
            case "Location.PowerSystemResources" ->
                equipmentByLocation.put(object, CgmesReader.identifier(element, "resource"));
            case "PositionPoint.Location" -> locationsByPoint.put(object, CgmesReader.identifier(element, "resource"));
            case "PositionPoint.xPosition" -> longitudes.put(object, degrees(element));
            case "PositionPoint.yPosition" -> latitudes.put(object, degrees(element));
            case "CoordinateSystem.crsUrn" -> {
                String system = element.getElementText().strip();
                if (!system.endsWith(WGS_84)) {
                    omissions.add("Positions are left out, as they are not in degrees of WGS 84", system);
                }
            }
            default -> {}
        }
    }

    List<String> notices() {
        return omissions.notices();
    }

    void addTo(Network network) {
        locationsByPoint.forEach((point, location) -> {
            Substation substation = network.getSubstation(equipmentByLocation.getOrDefault(location, ""));
            Coordinate at = new Coordinate(
                    latitudes.getOrDefault(point, Double.NaN), longitudes.getOrDefault(point, Double.NaN));
            if (notices().isEmpty() && substation != null && Double.isFinite(at.getLatitude() + at.getLongitude())) {
                substation
                        .newExtension(SubstationPositionAdder.class)
                        .withCoordinate(at)
                        .add();
            }
        });
    }

    private static double degrees(XMLStreamReader element) throws XMLStreamException {
        String text = element.getElementText().strip();
        return text.matches("[-+]?\\d{1,3}(\\.\\d*)?") ? Double.parseDouble(text) : Double.NaN;
    }
}
