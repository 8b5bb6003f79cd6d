package gridstep.ui.form;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import gridstep.task.Task;
import gridstep.ui.form.Pointing.Mode;
import gridstep.ui.widget.NetworkView;
import java.util.LinkedHashMap;
import java.util.Map;

/** The form's drawing, above the choice of what a click on it sets. */
final class PointingStage extends Div {
    private final Pointing pointing;
    private final NetworkView drawing;
    private final Map<Mode, NativeButton> buttons = new LinkedHashMap<>();
    private final Span advice = words("hint", "");
    private final TextField agent = new TextField();
    private Mode mode = Mode.START;

    PointingStage(Pointing pointing, NetworkView drawing) {
        this.pointing = pointing;
        this.drawing = drawing;
        for (Mode one : Mode.values()) {
            buttons.put(one, new NativeButton(one.title, click -> setMode(one)));
        }
        Div modes = box("segments", buttons.values().toArray(Component[]::new));
        modes.getElement().setAttribute("role", "group").setAttribute("aria-label", "What a click sets");
        agent.setAriaLabel("Agent's name");
        agent.setValue("north");
        agent.setValueChangeMode(ValueChangeMode.EAGER);
        drawing.onPick((part, pointed) -> {
            if (pointed && part.isBranch()) {
                pointing.toggle(
                        mode,
                        part.index() + 1,
                        agent.getValue().isBlank() ? "agent" : agent.getValue().strip());
                drawing.choose(null);
            }
        });
        setClassName("stage");
        add(box("sheet", drawing), box("pointer", modes, agent, advice));
    }

    void refresh(Task task) {
        buttons.forEach((one, button) -> button.setVisible(one.suits(task)));
        setMode(mode.suits(task) ? mode : Mode.START);
    }

    private void setMode(Mode other) {
        mode = other;
        buttons.forEach((one, button) -> button.getElement().setAttribute("aria-pressed", String.valueOf(one == mode)));
        advice.setText(mode.advice);
        agent.setVisible(mode == Mode.AGENTS);
        drawing.show(pointing.scene(mode));
    }
}
