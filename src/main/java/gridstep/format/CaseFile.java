package gridstep.format;

import gridstep.grid.Grid;
import java.util.List;

/** A case as it was read, and what the reader had to assume. */
public record CaseFile(Grid grid, List<String> notices) {

    public CaseFile {
        notices = List.copyOf(notices);
    }
}
