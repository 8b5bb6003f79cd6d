package gridstep.format.exchange;

import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.ucte.converter.UcteImporter;
import gridstep.format.Text;
import gridstep.format.iidm.IidmMapping;
import gridstep.format.iidm.ImportedNetwork;
import gridstep.format.psse.PsseReader;
import gridstep.grid.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.logmanager.LogContext;

/** Hands a case to the reader of its format. */
final class ExchangeReader {
    /** What a format of records needs for each of its values, in bytes of heap. */
    private static final int HEAP_PER_VALUE = 200;
    /** And for each record, which may leave most values to their defaults. */
    private static final int HEAP_PER_RECORD = 5000;

    private static final int HEAP_PER_BYTE = 6;
    private static final int BYTES_PER_COLUMN = 4;

    /** Valid files log errors by the thousand. A logger keeps its level only while it is referred to. */
    private static final List<Logger> SILENCED = Stream.of("com.powsybl", "org.eclipse.rdf4j")
            .<Logger>map(LogContext.getLogContext()::getLogger)
            .toList();

    private ExchangeReader() {}

    /** @param files one, or for CGMES all of the model's */
    static IidmMapping read(ExchangeFormat format, List<ZipContents.Entry> files, HeapBudget budget) {
        SILENCED.forEach(logger -> logger.setLevel(Level.OFF));
        byte[] content = files.get(0).content();
        try {
            return new IidmMapping(
                    switch (format) {
                        case RAW -> PsseReader.raw(records(content, '\n', budget));
                        case RAWX -> PsseReader.rawx(records(content, '[', budget));
                        case XIIDM -> XiidmReader.read(content, budget);
                        case CGMES -> CgmesReader.read(files, budget);
                        case UCTE -> ucte(columns(content, budget));
                        case CDF -> CdfReader.read(columns(content, budget));
                    });
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | StackOverflowError failure) {
            // PowSyBl's converters report bad data by whatever exception it happens to cause.
            String cause = Objects.requireNonNullElse(
                    failure.getMessage(), failure.getClass().getSimpleName());
            throw new InputException(
                    "it cannot be read as " + format + ": "
                            + cause.lines().findFirst().orElse(""),
                    failure);
        }
    }

    private static String records(byte[] content, char mark, HeapBudget budget) {
        long estimate = 0;
        for (byte next : content) {
            estimate += HEAP_PER_BYTE + (next == mark ? HEAP_PER_RECORD : next == ',' ? HEAP_PER_VALUE : 0);
        }
        budget.spend(estimate);
        return Text.decode(content);
    }

    /** Values in fixed columns have no commas to be counted by. */
    private static String columns(byte[] content, HeapBudget budget) {
        budget.spend((long) HEAP_PER_VALUE * content.length / BYTES_PER_COLUMN);
        return records(content, '\n', budget).replace('\u00a0', ' ');
    }

    private static ImportedNetwork ucte(String text) {
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource("case");
        // One byte for each column, whatever the platform's encoding, in which PowSyBl reads it.
        source.putData("case.uct", text.stripLeading().getBytes(StandardCharsets.US_ASCII));
        Network network = new UcteImporter().importData(source, NetworkFactory.findDefault(), new Properties());
        network.getIdentifiables()
                .forEach(own -> Stream.of("geographicalName", "elementName")
                        .map(property -> own.getProperty(property, ""))
                        .filter(name -> !name.isBlank())
                        .forEach(own::setName));
        return new ImportedNetwork(network, List.of());
    }
}
