package gridstep.format;

import gridstep.grid.*;

/** Writes a grid as a MATPOWER file. */
public final class CaseWriter {
    private CaseWriter() {}

    public static String write(String title, Grid grid) {
        throw new InputException("This format is not supported yet.");
    }
}
