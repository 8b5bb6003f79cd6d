package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.iconButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dnd.DragSource;
import com.vaadin.flow.component.dnd.DropTarget;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import gridstep.grid.Grid;
import gridstep.ui.plan.Arrangement.Action;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Batches whose actions can be dragged, or moved with their two buttons. */
final class BatchEditor extends Div {
    private final Grid grid;
    private final Consumer<Arrangement> onChange;
    private final Map<Nudge, Button> buttons = new LinkedHashMap<>();
    private Arrangement arrangement;

    private record Nudge(Action action, int direction) {}

    BatchEditor(Grid grid, Arrangement arrangement, Consumer<Arrangement> onChange) {
        this.grid = grid;
        this.arrangement = arrangement;
        this.onChange = onChange;
        setClassName("editor");
        draw();
    }

    Arrangement arrangement() {
        return arrangement;
    }

    void set(Arrangement other) {
        arrangement = other;
        draw();
        onChange.accept(other);
    }

    private void draw() {
        removeAll();
        buttons.clear();
        int count = arrangement.batches().size();
        for (int index = 0; index < count; index++) {
            add(gap(index), batch(index));
        }
        add(gap(count));
    }

    private Component gap(int before) {
        return accepting(box("gap"), action -> arrangement.isolating(action, before));
    }

    private Component batch(int index) {
        Div batch = box("batch", words("label", "Batch " + (index + 1)));
        batch.add(box(
                "chips",
                arrangement.batches().get(index).stream()
                        .map(row -> chip(new Action(index, row)))
                        .toArray(Component[]::new)));
        return accepting(batch, action -> arrangement.joining(action, index));
    }

    private Div accepting(Div zone, Function<Action, Arrangement> dropped) {
        DropTarget.create(zone)
                .addDropListener(drop ->
                        drop.getDragData().map(Action.class::cast).map(dropped).ifPresent(this::set));
        return zone;
    }

    private Component chip(Action action) {
        String verb = arrangement.closes(action) ? "Close" : "Open";
        String name = grid.branchName(action.row() - 1);
        Div chip = box(
                "chip",
                words("verb", verb),
                words("name", name),
                nudger(new Nudge(action, -1), VaadinIcon.ARROW_UP, verb + " " + name + " earlier"),
                nudger(new Nudge(action, 1), VaadinIcon.ARROW_DOWN, verb + " " + name + " later"));
        DragSource.create(chip).setDragData(action);
        return chip;
    }

    private Button nudger(Nudge nudge, VaadinIcon icon, String name) {
        Button button = iconButton(icon, name, () -> {
            set(arrangement.nudging(nudge.action(), nudge.direction()));
            follow(nudge);
        });
        buttons.put(nudge, button);
        return button;
    }

    /** Keeps the keyboard's focus on the action that moved. */
    private void follow(Nudge moved) {
        buttons.entrySet().stream()
                .filter(entry -> entry.getKey().direction() == moved.direction()
                        && entry.getKey().action().row() == moved.action().row())
                .min(Comparator.comparingInt(entry -> Math.abs(
                        entry.getKey().action().batch() - moved.action().batch())))
                .ifPresent(entry -> entry.getValue().focus());
    }
}
