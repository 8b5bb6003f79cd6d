package gridstep.format;

import gridstep.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a user's file from disk. */
public final class InputFiles {
    private InputFiles() {}

    public static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file.", e);
        } catch (IOException e) {
            throw new InputException(file + ": it cannot be read: " + e.getMessage() + ".", e);
        }
    }
}
