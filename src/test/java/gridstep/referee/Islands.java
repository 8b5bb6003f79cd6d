package gridstep.referee;

import gridstep.referee.Grid.Branch;
import java.util.Arrays;

/** The pieces into which a topology divides a grid. */
final class Islands {
    private final Grid grid;
    private final int open;
    /** By bus, the lowest bus of its piece. */
    private final int[] piece;

    Islands(Grid grid, int open) {
        this.grid = grid;
        this.open = open;
        piece = grid.busIndices().toArray();
        for (int branch : Grid.members(~open)
                .filter(index -> index < grid.branches().size())
                .toArray()) {
            Branch ends = grid.branches().get(branch);
            int kept = Math.min(piece[ends.from()], piece[ends.to()]);
            int joined = Math.max(piece[ends.from()], piece[ends.to()]);
            Arrays.setAll(piece, bus -> piece[bus] == joined ? kept : piece[bus]);
        }
    }

    boolean supplies(int bus) {
        return grid.busIndices().anyMatch(other -> piece[other] == piece[bus] && grid.isReference(other));
    }

    boolean joins(int bus, int other) {
        return piece[bus] == piece[other];
    }

    /** A forest with one reference bus in each tree. Parallel branches count as one. */
    boolean isRadial() {
        long corridors = grid.branchIndices()
                .filter(branch -> !Grid.has(open, branch))
                .mapToObj(grid.branches()::get)
                .filter(branch -> supplies(branch.from()))
                .map(branch -> 1 << branch.from() | 1 << branch.to())
                .distinct()
                .count();
        return corridors
                == grid.busIndices()
                        .filter(bus -> supplies(bus) && !grid.isReference(bus))
                        .count();
    }

    /** Whether all that the start supplies is supplied and, outside a feeder, each of its islands is in one piece. */
    boolean keeps(Islands start, boolean feeder) {
        return grid.busIndices()
                .filter(start::supplies)
                .allMatch(bus -> feeder ? supplies(bus) : piece[bus] == piece[start.piece[bus]]);
    }
}
