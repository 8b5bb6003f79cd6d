package gridstep.format;

import gridstep.grid.*;

/** Reads a coordinates file. */
public final class CoordinatesReader {
    private CoordinatesReader() {}

    public static Coordinates read(String fileName, byte[] content) {
        throw new InputException("This format is not supported yet.");
    }
}
