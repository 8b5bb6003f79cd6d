package gridstep.format;

import gridstep.format.csv.CoordinatesReader;
import gridstep.format.csv.GeneratorCosts;
import gridstep.format.csv.SeriesReader;
import gridstep.format.exchange.ExchangeFile;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import gridstep.grid.Identifiers;
import gridstep.grid.InputException;
import gridstep.grid.Series;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads a user's file from disk, and a series or coordinates from its bytes. {@link CaseReader} reads cases. */
public final class InputFiles {
    /** The size of the largest file that any reader takes. */
    public static final int MAX_BYTES = 64 << 20;

    private InputFiles() {}

    public static byte[] read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": it is a folder, not a file.");
        }
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] content = stream.readNBytes(MAX_BYTES + 1);
            return parse(file.toString(), content, () -> content);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file.", e);
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": you have no permission to read it.", e);
        } catch (IOException e) {
            throw new InputException(file + ": it cannot be read: " + e.getMessage() + ".", e);
        }
    }

    /** A case's bytes. An imported case {@code grid.raw} with a {@code grid.costs.csv} beside it comes as a zip of both. */
    public static byte[] readCase(Path file) {
        byte[] content = read(file);
        String name = String.valueOf(file.getFileName());
        String costs = name.replaceFirst("\\.[^.]*$", "") + ".costs.csv";
        return Files.exists(file.resolveSibling(costs))
                        && ExchangeFile.of(content).isPresent()
                ? withCosts(name, content, costs, read(file.resolveSibling(costs)))
                : content;
    }

    /** A zip of an imported case and its costs, which reads as one case. */
    public static byte[] withCosts(String caseName, byte[] content, String costsName, byte[] costs) {
        if (!parse(costsName, costs, () -> GeneratorCosts.recognises(table(costs)))) {
            throw GeneratorCosts.noHeader().in(costsName);
        }
        return parse(
                caseName,
                content,
                () -> ExchangeFile.of(content)
                        .orElseThrow(() ->
                                new InputException("a MATPOWER or PYPOWER case has its costs in its own gencost."))
                        .withCosts(caseName, costsName, costs));
    }

    /** @throws InputException naming the file, the line and the cause */
    public static Series series(String fileName, byte[] content) {
        return parse(fileName, content, () -> SeriesReader.parse(table(content)));
    }

    /** @throws InputException naming the file, the line and the cause */
    public static Coordinates coordinates(String fileName, byte[] content) {
        return parse(fileName, content, () -> CoordinatesReader.parse(table(content), text -> Optional.empty()));
    }

    /** As {@link #coordinates(String, byte[])}, for a file that may name the grid's buses by identifier. */
    public static Coordinates coordinates(String fileName, byte[] content, Grid grid) {
        Identifiers identifiers = new Identifiers(grid);
        return parse(
                fileName,
                content,
                () -> CoordinatesReader.parse(table(content), text -> identifiers.find(Identifiers.Kind.BUS, text)));
    }

    /** Runs a reader on a file of an acceptable size, and puts the file's name before any refusal. */
    static <T> T parse(String fileName, byte[] content, Supplier<T> reader) {
        try {
            if (content.length == 0) {
                throw new InputException("the file is empty.");
            }
            if (content.length > MAX_BYTES) {
                throw new InputException("the file is larger than " + (MAX_BYTES >> 20) + " MB, which is the limit.");
            }
            return reader.get();
        } catch (InputException refusal) {
            throw refusal.in(fileName);
        } catch (OutOfMemoryError exhausted) {
            // The limits bound each kind of data, but a small heap can run out first. All that was read is now garbage.
            throw new InputException(
                            "there is not enough memory to read the file; give Java more with -Xmx.", exhausted)
                    .in(fileName);
        }
    }

    private static String table(byte[] content) {
        ForeignFormats.refuseBySignature(content);
        return Text.decode(content);
    }
}
