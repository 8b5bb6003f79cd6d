package gridstep.format;

import gridstep.format.exchange.ExchangeFile;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import java.util.List;
import java.util.Optional;

/**
 * A case as it was read, and what the reader had to assume.
 *
 * @param positions of its buses, where the file has them
 * @param source the file itself, if it is in an exchange format and so can be written as XIIDM
 */
public record CaseFile(
        Grid grid, List<String> notices, Optional<Coordinates> positions, Optional<ExchangeFile> source) {
    public CaseFile {
        notices = List.copyOf(notices);
    }

    public CaseFile(Grid grid, List<String> notices) {
        this(grid, notices, Optional.empty(), Optional.empty());
    }
}
