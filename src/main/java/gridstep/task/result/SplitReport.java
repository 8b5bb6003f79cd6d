package gridstep.task.result;

import gridstep.task.GivenSplit;
import java.util.List;

/**
 * The busbars of a job that may split some. In Java, a result's rows are those of the grid with these couplers and second
 * busbars after the case's own. In JSON, the lists keep the case's rows, and the couplers appear as splits and merges.
 */
public record SplitReport(List<Coupler> couplers) {

    /**
     * @param row the coupler's, by which findings and partial executions name it
     * @param bus its number
     * @param branches the rows of those on the second busbar; so are {@code generators}
     */
    public record Coupler(int row, int bus, List<Integer> branches, List<Integer> generators, boolean load) {
        public GivenSplit split() {
            return new GivenSplit(bus, branches, generators, load);
        }
    }

    /** The couplers among some branch rows. */
    public List<Coupler> among(List<Integer> rows) {
        return couplers.stream().filter(coupler -> rows.contains(coupler.row)).toList();
    }

    /** The same, as a request gives them. */
    public List<GivenSplit> splitsAmong(List<Integer> rows) {
        return among(rows).stream().map(Coupler::split).toList();
    }

    /** The others, which are the case's own. */
    public List<Integer> caseRows(List<Integer> rows) {
        return rows.stream()
                .filter(row -> couplers.stream().noneMatch(coupler -> coupler.row == row))
                .toList();
    }
}
