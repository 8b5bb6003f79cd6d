package gridstep.format;

import gridstep.grid.*;

/** Reads a case file. */
public final class CaseReader {
    private CaseReader() {}

    public static CaseFile read(String fileName, byte[] content) {
        throw new InputException("This format is not supported yet.");
    }
}
