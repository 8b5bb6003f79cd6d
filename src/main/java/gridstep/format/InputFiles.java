package gridstep.format;

import gridstep.format.csv.CoordinatesReader;
import gridstep.format.csv.SeriesReader;
import gridstep.grid.Coordinates;
import gridstep.grid.InputException;
import gridstep.grid.Series;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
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

    /** @throws InputException naming the file, the line and the cause */
    public static Series series(String fileName, byte[] content) {
        return parse(fileName, content, () -> SeriesReader.parse(Text.decode(content)));
    }

    /** @throws InputException naming the file, the line and the cause */
    public static Coordinates coordinates(String fileName, byte[] content) {
        return parse(fileName, content, () -> CoordinatesReader.parse(Text.decode(content)));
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
            ForeignFormats.refuseBySignature(content);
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
}
