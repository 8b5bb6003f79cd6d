package gridstep.task.result;

import gridstep.task.GivenSplit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The busbars of a job that may split some. In Java, a result's rows are those of the grid with these couplers and second
 * busbars after the case's own. In JSON, the lists keep the case's rows, and the couplers appear as splits and merges.
 *
 * @param switchgearSplits those that a node-breaker case makes with its own couplers, which add no rows
 */
public record SplitReport(List<Coupler> couplers, List<InSwitchgear> switchgearSplits) {
    public SplitReport {
        switchgearSplits = Objects.requireNonNullElse(switchgearSplits, List.of());
    }

    public SplitReport(List<Coupler> couplers) {
        this(couplers, List.of());
    }

    /**
     * A split whose feeders change busbar before the first batch, unless it is one of the start's.
     *
     * @param row of the coupler that opens
     */
    public record InSwitchgear(int row, GivenSplit split) {}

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

    /** The splits that some open rows make, of either kind, as a request gives them. */
    public List<GivenSplit> splitsAmong(List<Integer> rows) {
        return Stream.concat(
                        among(rows).stream().map(Coupler::split),
                        switchgearSplits.stream()
                                .filter(own -> rows.contains(own.row))
                                .map(InSwitchgear::split))
                .toList();
    }

    /** Those among some rows that are the case's own. */
    public List<Integer> caseRows(List<Integer> rows) {
        return rows.stream()
                .filter(row -> couplers.stream().noneMatch(coupler -> coupler.row == row))
                .toList();
    }
}
