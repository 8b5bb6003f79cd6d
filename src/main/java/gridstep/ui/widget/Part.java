package gridstep.ui.widget;

import com.fasterxml.jackson.annotation.JsonIgnore;
import gridstep.grid.Grid;
import gridstep.report.StepViolation;
import gridstep.task.result.ViolationReport;
import java.util.Optional;
import java.util.stream.IntStream;

/** A bus or a branch, by its index in the grid. */
public record Part(String kind, int index) {

    public static Part bus(int index) {
        return new Part("bus", index);
    }

    public static Part branch(int index) {
        return new Part("branch", index);
    }

    /** The element that breaks a limit. */
    public static Part of(ViolationReport violation, Grid grid) {
        if (violation.kind() != ViolationReport.Kind.VOLTAGE) {
            return branch(violation.element() - 1);
        }
        return numbered(violation.element(), grid);
    }

    /** Empty where no one element is at fault. */
    public static Optional<Part> of(StepViolation violation, Grid grid) {
        return Optional.ofNullable(violation.bus())
                .map(number -> numbered(number, grid))
                .or(() -> Optional.ofNullable(violation.branch()).map(row -> branch(row - 1)));
    }

    private static Part numbered(int number, Grid grid) {
        return bus(IntStream.range(0, grid.buses().size())
                .filter(index -> grid.bus(index).number() == number)
                .findFirst()
                .orElseThrow());
    }

    @JsonIgnore
    public boolean isBranch() {
        return kind.equals("branch");
    }
}
