package gridstep.task;

import gridstep.grid.Grid;
import java.util.List;

/** Case data for a grid that a test has built. */
public final class BuiltCases {
    private BuiltCases() {}

    public static CaseData of(Grid grid) {
        return new CaseData(grid, null, List.of());
    }
}
