package gridstep.topology.split;

import gridstep.grid.Split;
import gridstep.grid.Topology;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A topology of the problem's own branches, and the buses that are split in it.
 *
 * @param splits in the order of their buses
 */
record SplitTarget(Topology lines, List<Split> splits) {

    SplitTarget with(Split split) {
        List<Split> more = new ArrayList<>(splits);
        more.add(split);
        more.sort(Comparator.comparingInt(Split::bus));
        return new SplitTarget(lines, more);
    }

    SplitTarget opening(int branch) {
        return new SplitTarget(lines.switched(branch), splits);
    }

    boolean isSplit(int bus) {
        return splits.stream().anyMatch(split -> split.bus() == bus);
    }

    int changes(TopProblem problem) {
        return problem.changes(lines) + splits.size();
    }

    /** In the grid that has the splits' rows. */
    Topology topology(TopProblem problem) {
        return lines.switched(
                Split.couplers(splits, problem.network().grid().branches().size()));
    }
}
