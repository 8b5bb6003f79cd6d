package gridstep.format.psse;

import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.psse.converter.PsseImporter;
import com.powsybl.psse.model.PsseException;
import com.powsybl.psse.model.PsseVersion;
import com.powsybl.psse.model.io.Context;
import com.powsybl.psse.model.pf.PsseFixes;
import com.powsybl.psse.model.pf.PssePowerFlowModel;
import com.powsybl.psse.model.pf.PsseValidation;
import com.powsybl.psse.model.pf.io.PowerFlowDataFactory;
import gridstep.format.iidm.ImportedNetwork;
import gridstep.grid.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Properties;

/**
 * Reads PSS/E cases. PowSyBl reads only some versions and some of their data, so each file is first parsed into tables,
 * which PowSyBl converts as RAWX of version 35.
 */
public final class PsseReader {
    private static final String EXTENSION = "rawx";

    private PsseReader() {}

    public static ImportedNetwork raw(String text) throws IOException {
        return convert(RawParser.parse(text));
    }

    public static ImportedNetwork rawx(String text) throws IOException {
        return convert(RawxParser.parse(text));
    }

    private static ImportedNetwork convert(RawCase tables) throws IOException {
        RawPreparation.apply(tables);
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource("case");
        source.putData("case." + EXTENSION, tables.rawx());
        try {
            return RawCompletion.apply(
                    tables, new PsseImporter().importData(source, NetworkFactory.findDefault(), new Properties()));
        } catch (PsseException refusal) {
            List<String> faults = faults(source);
            if (faults.isEmpty()) {
                throw refusal;
            }
            throw new InputException("it is not a valid PSS/E case. " + faults.get(0) + ".", refusal);
        }
    }

    /** The importer only logs why a case is not valid. */
    private static List<String> faults(ReadOnlyMemDataSource source) throws IOException {
        PsseVersion version = PsseVersion.fromRevision(RawCase.NEWEST_VERSION);
        PssePowerFlowModel model =
                PowerFlowDataFactory.create(EXTENSION, version).read(source, EXTENSION, new Context());
        new PsseFixes(model, version).fix();
        return new PsseValidation(model, version).getValidationErrors();
    }
}
