package gridstep.ui.form;

import com.vaadin.flow.component.textfield.TextField;
import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.report.DeadBuses;
import gridstep.report.FieldLabels;
import gridstep.task.Field;
import gridstep.task.Task;
import gridstep.ui.widget.Part;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The equipment that a job is about: what is to go out or come in, and what has tripped. It is typed, or pointed at. */
final class Work {
    private final Grid grid;
    private final TextField start;
    private final TextField mustOpen = new TextField(FieldLabels.of(Field.MUST_OPEN));
    private final TextField mustClose = new TextField(FieldLabels.of(Field.MUST_CLOSE));
    private final TextField isolated = new TextField(FieldLabels.of(Field.ISOLATE_BUSES));
    private final Fold fold;

    /** Something that can be said of a part. */
    record Choice(String name, Runnable apply) {}

    /** @param start the field of the branches that are open at the start */
    Work(Grid grid, TextField start) {
        this.grid = grid;
        this.start = start;
        fold = Fold.of(
                "Equipment",
                Entries.MOVES.list(Field.MUST_OPEN, mustOpen),
                Entries.MOVES.list(Field.MUST_CLOSE, mustClose),
                Entries.MOVES.list(Field.ISOLATE_BUSES, isolated),
                Entries.ALL.flag(Field.RESTORE));
    }

    Fold fold() {
        return fold;
    }

    String name(Part part) {
        return Words.capitalised(part.isBranch() ? grid.branchName(part.index()) : grid.busName(part.index()));
    }

    /** An analysis switches nothing, so it can only be told of a fault. */
    List<Choice> choices(Part part, Task task) {
        List<Choice> choices = new ArrayList<>();
        int key = key(part);
        if (!task.isAnalysis()) {
            boolean closed = !part.isBranch() || grid.branch(part.index()).closed();
            TextField field = part.isBranch() ? (closed ? mustOpen : mustClose) : isolated;
            choices.add(new Choice(part.isBranch() ? (closed ? "Take out" : "Put in service") : "Isolate", () -> {
                clear(part);
                set(field, List.of(key), true);
            }));
        }
        choices.add(new Choice(part.isBranch() ? "It has tripped" : "It has faulted", () -> {
            clear(part);
            set(part.isBranch() ? mustOpen : isolated, List.of(key), true);
            set(start, rows(part), true);
        }));
        return choices;
    }

    /** Takes back what was said of a part. */
    void clear(Part part) {
        if (items().containsKey(part) && isFaulted(part)) {
            set(
                    start,
                    rows(part).stream()
                            .filter(row -> grid.branch(row - 1).closed())
                            .toList(),
                    false);
        }
        (part.isBranch() ? List.of(mustOpen, mustClose) : List.of(isolated))
                .forEach(field -> set(field, List.of(key(part)), false));
    }

    /** What has been said of each part, in a word or two. */
    Map<Part, String> items() {
        Map<Part, String> items = new LinkedHashMap<>();
        branches(mustOpen).forEach(part -> items.put(part, isFaulted(part) ? "tripped" : "take out"));
        branches(mustClose).forEach(part -> items.put(part, "put in"));
        Set<Integer> numbers = Notation.rows(isolated.getValue());
        IntStream.range(0, grid.buses().size())
                .filter(index -> numbers.contains(grid.bus(index).number()))
                .mapToObj(Part::bus)
                .forEach(part -> items.put(part, isFaulted(part) ? "faulted" : "isolate"));
        return items;
    }

    Map<Integer, String> marks() {
        Map<Integer, String> marks = new TreeMap<>();
        items().forEach((part, word) -> rows(part).forEach(row -> marks.put(row, word)));
        return marks;
    }

    /** Whether a fault that was pointed at has cut buses off. */
    boolean cutsOff() {
        return items().keySet().stream().anyMatch(this::isFaulted) && DeadBuses.areAdded(grid, openAtStart());
    }

    /** The job that this equipment calls for. */
    Goal goal() {
        return cutsOff()
                ? Goal.RESTORE
                : items().keySet().stream().allMatch(this::isTripped) ? Goal.RELIEVE : Goal.TAKE_OUT;
    }

    /** What a job still needs to be told; empty if nothing. */
    Optional<String> lacking(Goal goal) {
        if (goal == Goal.TAKE_OUT && items().isEmpty()) {
            return Optional.of("Click the branch or the bus to take out, in the drawing.");
        }
        boolean allSupplied =
                goal == Goal.RESTORE && DeadBuses.of(grid, openAtStart()).isEmpty();
        return allSupplied
                ? Optional.of("Every bus is supplied. Click the branch that has tripped, in the drawing.")
                : Optional.empty();
    }

    private boolean isTripped(Part part) {
        return branches(mustOpen).contains(part) && isFaulted(part);
    }

    private boolean isFaulted(Part part) {
        return !branches(mustClose).contains(part) && openAtStart().containsAll(rows(part));
    }

    private List<Integer> openAtStart() {
        return branches(start).stream().map(this::key).toList();
    }

    private List<Part> branches(TextField field) {
        return Notation.rows(field.getValue()).subSet(1, grid.branches().size() + 1).stream()
                .map(row -> Part.branch(row - 1))
                .toList();
    }

    /** A branch's own row, or those of a bus's branches. */
    private List<Integer> rows(Part part) {
        return part.isBranch()
                ? List.of(key(part))
                : IntStream.range(0, grid.branches().size())
                        .filter(index -> grid.branch(index).from() == part.index()
                                || grid.branch(index).to() == part.index())
                        .mapToObj(index -> index + 1)
                        .toList();
    }

    /** What a request calls it: a row, or a bus's number. */
    private int key(Part part) {
        return part.isBranch() ? part.index() + 1 : grid.bus(part.index()).number();
    }

    private static void set(TextField field, List<Integer> keys, boolean present) {
        SortedSet<Integer> all = Notation.rows(field.getValue());
        if (present ? all.addAll(keys) : all.removeAll(keys)) {
            field.setValue(Notation.written(all));
        }
    }
}
