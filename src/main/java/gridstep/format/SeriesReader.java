package gridstep.format;

import gridstep.grid.*;

/** Reads a series file. */
public final class SeriesReader {
    private SeriesReader() {}

    public static Series read(String fileName, byte[] content) {
        throw new InputException("This format is not supported yet.");
    }
}
