package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.iconButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.dom.Element;
import gridstep.report.Figures;
import gridstep.report.Phrases;
import gridstep.report.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** The steps in a row, with buttons to move along them. frontend/timeline.js adds the arrow keys and the clock. */
@Tag("gridstep-timeline")
final class Timeline extends Component implements HasComponents {
    private final IntConsumer goTo;
    private final Div track = box("track");
    private final List<NativeButton> stops = new ArrayList<>();
    private final Button play = iconButton(VaadinIcon.PLAY, "Play", this::togglePlay);
    private int current;

    Timeline(IntConsumer goTo) {
        this.goTo = goTo;
        add(
                box(
                        "transport",
                        iconButton(VaadinIcon.ANGLE_LEFT, "Previous step", () -> advance(-1)),
                        play,
                        iconButton(VaadinIcon.ANGLE_RIGHT, "Next step", () -> advance(1))),
                track);
        getElement().setAttribute("role", "group").setAttribute("aria-label", "Steps");
        getElement()
                .addEventListener(
                        "advance", event -> advance((int) event.getEventData().getNumber("event.detail")))
                .addEventData("event.detail");
        addAttachListener(attach -> attach.getUI().getPage().addJsModule("context://frontend/timeline.js"));
    }

    void setSteps(List<Step> steps, Phrases phrases) {
        track.removeAll();
        stops.clear();
        steps.forEach(step -> stops.add(stop(step, phrases)));
        stops.forEach(track::add);
        setPlaying(false);
    }

    void setCurrent(int number) {
        current = number;
        for (int index = 0; index < stops.size(); index++) {
            Element stop = stops.get(index).getElement();
            if (index == number) {
                stop.setAttribute("aria-current", "step");
            } else {
                stop.removeAttribute("aria-current");
            }
        }
        getElement().setAttribute("current", String.valueOf(number));
        if (number == stops.size() - 1) {
            setPlaying(false);
        }
    }

    private NativeButton stop(Step step, Phrases phrases) {
        NativeButton stop = new NativeButton();
        stop.addClassNames("stop", step.move() == null ? "batch" : "move");
        stop.setClassName("violates", !step.violations().isEmpty());
        stop.add(
                words("dot", String.valueOf(step.number())),
                words("name", step.title()),
                words("remark", summary(step, phrases)));
        if (!step.violations().isEmpty()) {
            stop.add(words("unseen", "breaks a limit"));
        }
        stop.addClickListener(click -> {
            setPlaying(false);
            goTo.accept(step.number());
        });
        return stop;
    }

    private static String summary(Step step, Phrases phrases) {
        if (step.move() == null) {
            return phrases.actions(step.close(), step.open());
        }
        return step.move().generators().isEmpty() ? "setpoints" : Figures.of(Phrases.shiftMw(step.move())) + " MW";
    }

    private void advance(int by) {
        goTo.accept(current + by);
    }

    private void togglePlay() {
        boolean starts = !getElement().hasAttribute("playing") && stops.size() > 1;
        if (starts) {
            goTo.accept(current == stops.size() - 1 ? 0 : current);
        }
        setPlaying(starts);
    }

    private void setPlaying(boolean playing) {
        String name = playing ? "Pause" : "Play";
        getElement().setAttribute("playing", playing);
        play.setIcon((playing ? VaadinIcon.PAUSE : VaadinIcon.PLAY).create());
        play.setAriaLabel(name);
        play.getElement().setAttribute("title", name);
    }
}
