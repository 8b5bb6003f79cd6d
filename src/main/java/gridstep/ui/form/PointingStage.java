package gridstep.ui.form;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import gridstep.task.result.FlowReport;
import gridstep.ui.form.Pointing.Mode;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Part;
import gridstep.ui.widget.Scene;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The form's drawing, above the choice of what a click on it sets. */
final class PointingStage extends Div {
    private final Pointing pointing;
    private final NetworkView drawing;
    private final Map<Mode, NativeButton> buttons = new LinkedHashMap<>();
    private final Span advice = words("hint", "");
    private final TextField agent = new TextField();
    private final Div offer = box("banner offer");
    private final Consumer<Runnable> edit;
    private Mode mode = Mode.WORK;
    private Goal goal = Goal.SWITCHING;
    private Optional<FlowReport> flow = Optional.empty();

    /** @param edit makes a change of the equipment, which may set several fields */
    PointingStage(Pointing pointing, NetworkView drawing, Consumer<Runnable> edit) {
        this.edit = edit;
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
            if (mode == Mode.WORK) {
                offer(part);
            } else if (pointed && part.isBranch()) {
                pointing.toggle(
                        mode,
                        part.index() + 1,
                        agent.getValue().isBlank() ? "agent" : agent.getValue().strip());
                drawing.choose(null);
            }
        });
        offer.getElement().setAttribute("role", "status");
        setClassName("stage");
        add(box("sheet", drawing, offer), box("pointer", modes, agent, advice));
    }

    /** @param atStart the flows of the start, where they are to be shown */
    void refresh(Goal chosen, Optional<FlowReport> atStart) {
        goal = chosen;
        flow = atStart;
        buttons.forEach((one, button) -> button.setVisible(one.suits(goal)));
        setMode(mode.suits(goal) ? mode : Mode.WORK);
    }

    private void offer(Part part) {
        offer.removeAll();
        offer.add(new Span(pointing.work().name(part)));
        for (Work.Choice choice : pointing.work().choices(part, goal.task)) {
            offer.add(button(choice.name(), () -> {
                drawing.choose(null);
                edit.accept(choice.apply());
            }));
        }
    }

    private void setMode(Mode other) {
        mode = other;
        buttons.forEach((one, button) -> button.getElement().setAttribute("aria-pressed", String.valueOf(one == mode)));
        advice.setText(mode.advice);
        agent.setVisible(mode == Mode.AGENTS);
        offer.removeAll();
        Scene scene = pointing.scene(mode);
        drawing.show(flow.filter(any -> mode == Mode.WORK)
                .map(solved -> Scene.of(solved).marking(scene.marks()))
                .orElse(scene));
    }
}
