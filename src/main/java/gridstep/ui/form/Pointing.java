package gridstep.ui.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import gridstep.grid.Agents;
import gridstep.grid.Grid;
import gridstep.report.FieldLabels;
import gridstep.task.Field;
import gridstep.task.Task;
import gridstep.ui.widget.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The start, the target, the switchable branches and the agents. Each is typed, or set by clicking the drawing. */
final class Pointing {
    private static final String NO_AGENTS = "None";
    private static final String AREAS = "One for each area";
    private static final String NAMED = "Named";

    /** What a click on a branch sets. */
    enum Mode {
        WORK("Equipment", "Click a branch or a bus, to take it out or to say that it has tripped."),
        START("Initial state", "Click a branch to open or close it at the start."),
        TARGET("Target", "Click a branch to open or close it at the target. Otherwise Gridstep chooses the target."),
        SWITCHABLE("Switchable", "Click the branches that may operate. With none picked, all may."),
        AGENTS("Agents", "Click the branches that this agent operates.");

        final String title;
        final String advice;

        Mode(String title, String advice) {
            this.title = title;
            this.advice = advice;
        }

        boolean suits(Goal goal) {
            return this == WORK || this == START || (this == TARGET ? goal == Goal.SWITCHING : !goal.task.isAnalysis());
        }
    }

    private final Grid grid;
    private final TextField start =
            rowsField(FieldLabels.of(Field.INITIAL_OPEN), "Branch rows, such as 3, 7. It begins as the case's.");
    private final Checkbox givesTarget = new Checkbox("I set the target");
    private final TextField target =
            rowsField(FieldLabels.of(Field.TARGET_OPEN), "Every branch that is open once the plan has run.");
    private final TextField switchable = rowsField("Switchable", Field.SWITCHABLE.help());
    private final RadioButtonGroup<String> agentKind = new RadioButtonGroup<>("Agents", NO_AGENTS, AREAS, NAMED);
    private final TextArea agents = new TextArea("Agents and their branches");
    private final Fold fold;
    private final Work work;

    Pointing(Grid grid) {
        this.grid = grid;
        work = new Work(grid, start);
        givesTarget.setHelperText("Otherwise Gridstep finds the best topology first.");
        givesTarget.addValueChangeListener(change -> target.setValue(change.getValue() ? start.getValue() : ""));
        agentKind.setHelperText("Each batch then belongs to one agent.");
        agentKind.setManualValidation(true);
        agents.setHelperText("A line for each, such as north: 1, 2. A branch with no agent cannot operate.");
        List<Entry> entries = List.of(
                startEntry(),
                new Entry(List.of("givesTarget"), Set.of(Task.OTT), givesTarget, () -> null, value -> {}),
                new Entry(
                        List.of(Field.TARGET_OPEN.name()),
                        Set.of(Task.OTT),
                        target,
                        this::targetValue,
                        this::loadTarget),
                Entries.MOVES.typed(
                        List.of(Field.SWITCHABLE.name()), switchable, Field.SWITCHABLE.help(), Notation::list),
                new Entry(
                        List.of(Field.AGENTS.name()),
                        Entries.MOVES.tasks(),
                        agentKind,
                        this::agentsValue,
                        this::loadAgents),
                new Entry(List.of("namedAgents"), Entries.MOVES.tasks(), agents, () -> null, value -> {}));
        fold = new Fold(
                "Start, target and agents",
                entries,
                entries.stream().map(Entry::component).toArray(Component[]::new));
    }

    boolean givesTarget() {
        return givesTarget.getValue();
    }

    Work work() {
        return work;
    }

    Fold fold() {
        return fold;
    }

    /** Hides the inputs that the choices above them leave unused. */
    void refresh() {
        target.setVisible(target.isVisible() && givesTarget.getValue());
        agents.setVisible(agents.isVisible() && NAMED.equals(agentKind.getValue()));
    }

    void toggle(Mode mode, int row, String agent) {
        fold.setOpened(true);
        switch (mode) {
            case WORK, START -> toggle(start, row);
            case SWITCHABLE -> toggle(switchable, row);
            case AGENTS -> assign(row, agent);
            case TARGET -> {
                givesTarget.setValue(true);
                toggle(target, row);
            }
        }
    }

    Scene scene(Mode mode) {
        List<Integer> open = rows(start.getValue());
        return switch (mode) {
            case WORK -> Scene.of(open).marking(work.marks());
            case START -> changes(grid.topology().openRows(), open, "open", "closed");
            case TARGET ->
                changes(open, givesTarget.getValue() ? rows(target.getValue()) : open, "to open", "to close");
            case SWITCHABLE ->
                only(
                        open,
                        rows(switchable.getValue()).stream()
                                .collect(Collectors.toMap(row -> row, row -> "switchable")));
            case AGENTS -> only(open, owners());
        };
    }

    private Entry startEntry() {
        List<Integer> own = grid.topology().openRows();
        return new Entry(
                List.of(Field.INITIAL_OPEN.name()),
                Entries.ALL.tasks(),
                start,
                () -> start.getValue().equals(Notation.written(own)) ? null : Notation.list(start.getValue()),
                value -> start.setValue(value.isMissingNode() ? Notation.written(own) : Notation.written(value)));
    }

    private @Nullable JsonNode targetValue() {
        return givesTarget.getValue() ? Notation.list(target.getValue()) : null;
    }

    private void loadTarget(JsonNode value) {
        givesTarget.setValue(!value.isMissingNode());
        target.setValue(Notation.written(value));
    }

    private @Nullable JsonNode agentsValue() {
        if (AREAS.equals(agentKind.getValue())) {
            return TextNode.valueOf("areas");
        }
        return NAMED.equals(agentKind.getValue()) && !agents.isEmpty()
                ? Notation.object(agents.getValue(), Notation::list)
                : null;
    }

    private void loadAgents(JsonNode value) {
        agentKind.setValue(value.isObject() ? NAMED : value.isTextual() ? AREAS : NO_AGENTS);
        agents.setValue(value.isObject() ? Notation.written(value) : "");
    }

    private static void toggle(TextField field, int row) {
        SortedSet<Integer> rows = Notation.rows(field.getValue());
        if (!rows.remove(row)) {
            rows.add(row);
        }
        field.setValue(Notation.written(rows));
    }

    /** Gives the branch to the agent, or takes it away if the agent has it. */
    private void assign(int row, String agent) {
        Map<Integer, String> owners = owners();
        if (!owners.remove(row, agent)) {
            owners.put(row, agent);
        }
        Map<String, List<Integer>> owned = new TreeMap<>();
        owners.forEach((branch, owner) ->
                owned.computeIfAbsent(owner, name -> new ArrayList<>()).add(branch));
        agents.setValue(owned.entrySet().stream()
                .map(one -> one.getKey() + ": " + Notation.written(one.getValue()))
                .collect(Collectors.joining("\n")));
        agentKind.setValue(NAMED);
    }

    private Map<Integer, String> owners() {
        Map<Integer, String> owners = new TreeMap<>();
        if (AREAS.equals(agentKind.getValue())) {
            Agents areas = Agents.byArea(grid);
            allRows().forEach(row -> owners.put(row, areas.ownerName(row - 1).orElseThrow()));
        } else if (NAMED.equals(agentKind.getValue())) {
            Notation.lines(agents.getValue())
                    .forEach((name, written) -> rows(written).forEach(row -> owners.put(row, name)));
        }
        return owners;
    }

    private static Scene changes(List<Integer> before, List<Integer> after, String opened, String closed) {
        Map<Integer, String> marks = new TreeMap<>();
        after.stream().filter(row -> !before.contains(row)).forEach(row -> marks.put(row, opened));
        before.stream().filter(row -> !after.contains(row)).forEach(row -> marks.put(row, closed));
        return Scene.of(after).marking(marks);
    }

    private Scene only(List<Integer> open, Map<Integer, String> marks) {
        List<Integer> others = allRows()
                .filter(row -> !marks.isEmpty() && !marks.containsKey(row))
                .toList();
        return Scene.of(open).marking(marks).fading(others);
    }

    private Stream<Integer> allRows() {
        return IntStream.rangeClosed(1, grid.branches().size()).boxed();
    }

    private List<Integer> rows(String written) {
        return List.copyOf(Notation.rows(written).subSet(1, grid.branches().size() + 1));
    }

    private static TextField rowsField(String label, String help) {
        TextField field = new TextField(label);
        field.setHelperText(help);
        field.setManualValidation(true);
        return field;
    }
}
