package gridstep.format.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.cgmes.conversion.CgmesExport;
import com.powsybl.commons.datasource.MemDataSource;
import com.powsybl.iidm.serde.NetworkSerDe;
import gridstep.grid.InputException;
import gridstep.task.CaseData;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CgmesTest {
    /** The hub's position, to follow the opening of another profile's file. */
    private static final String LOCATION = """
            <md:FullModel rdf:about="urn:uuid:gl"><md:Model.profile>http://entsoe.eu/CIM/GeographicalLocation/2/1</md:Model.profile></md:FullModel>
            <cim:CoordinateSystem rdf:ID="_wgs">
             <cim:IdentifiedObject.name>WGS84</cim:IdentifiedObject.name>
             <cim:CoordinateSystem.crsUrn>urn:ogc:def:crs:EPSG::4326</cim:CoordinateSystem.crsUrn>
            </cim:CoordinateSystem>
            <cim:Location rdf:ID="_at">
             <cim:Location.CoordinateSystem rdf:resource="#_wgs"/><cim:Location.PowerSystemResources rdf:resource="#_HUB"/>
            </cim:Location>
            <cim:PositionPoint rdf:ID="_point">
             <cim:PositionPoint.Location rdf:resource="#_at"/>
             <cim:PositionPoint.xPosition>-30</cim:PositionPoint.xPosition><cim:PositionPoint.yPosition>45</cim:PositionPoint.yPosition>
            </cim:PositionPoint>
            </rdf:RDF>
            """;

    /** Our own case, as PowSyBl writes it in a version of CIM: a file for each profile. */
    private static Map<String, byte[]> files(String version) {
        Properties options = new Properties();
        options.setProperty(CgmesExport.CIM_VERSION, version);
        MemDataSource target = new MemDataSource();
        new CgmesExport().export(NetworkSerDe.read(Imports.BUSBAR6), options, target);
        Map<String, byte[]> files = new TreeMap<>();
        Stream.of("EQ", "SSH", "TP", "SV")
                .forEach(profile -> files.put(profile, target.getData("busbar6_" + profile + ".xml")));
        return files;
    }

    @ParameterizedTest
    @ValueSource(strings = {"16", "100"})
    void readsAZipOfZips(String version) {
        Map<String, byte[]> files = files(version);
        files.put(
                "GL",
                new String(files.get("SV"), UTF_8)
                        .replaceFirst("(?s)<md:FullModel.*", LOCATION)
                        .getBytes(UTF_8));
        files.replaceAll((name, content) -> Imports.zip(Map.of(name + ".xml", content)));
        files.put("notes.txt", "From the day-ahead process".getBytes(UTF_8));

        CaseData data = CaseData.read("model.zip", Imports.zip(files));

        Imports.assertSameFlows(NetworkSerDe.read(Imports.BUSBAR6), Imports.acFlow(data));
        assertThat(Imports.branch(data.grid(), "Hub coupler").isSwitch()).isTrue();
        assertThat(Imports.branch(data.grid(), "HUB-NE").rateC()).isCloseTo(Math.sqrt(3) * 220 * 0.5, within(1e-6));
        assertThat(data.positions().orElseThrow().positions().get(1).y()).isCloseTo(45, within(0.01));
        assertThat(data.notices()).anyMatch(notice -> notice.endsWith("are left out: notes.txt."));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SSH | (?s).+                                                   | lacks the steady state hypothesis profile (SSH)
            EQ  | (?s).+                                                   | lacks the equipment profile (EQ)
            EQ  | (?s)<cim:BaseVoltage .*?</cim:BaseVoltage>               | lacks its boundary set (EQ_BD
            EQ  | (?s)<cim:ConnectivityNode .*?</cim:ConnectivityNode>     | no file defines the ConnectivityNode
            EQ  | </rdf:RDF>                                               | EQ: line
            """)
    void tellsWhatIsMissing(String file, String part, String cause) {
        Map<String, byte[]> files = files("16");
        files.put(
                file, new String(files.get(file), UTF_8).replaceFirst(part, "").getBytes(UTF_8));

        assertThatThrownBy(() -> CaseData.read("model.zip", Imports.zip(files)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anOlderVersionIsNamed() {
        String equipment =
                new String(files("16").get("EQ"), UTF_8).replace("2013/CIM-schema-cim16", "2009/CIM-schema-cim14");

        assertThatThrownBy(() -> Imports.read(equipment)).hasMessageContaining("CIM of version 14");
    }
}
