package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.quietButton;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import gridstep.report.Phrases;
import gridstep.report.PlanSteps;
import gridstep.report.Step;
import gridstep.report.StepViolation;
import gridstep.task.Field;
import gridstep.task.Result;
import gridstep.task.mapping.Replay.Moment;
import gridstep.task.result.FlowReport;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Part;
import gridstep.ui.widget.Scene;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The drawing above the timeline that drives it. */
final class Player extends Div {
    private final NetworkView drawing;
    private final Timeline timeline = new Timeline(this::goTo);
    private final Div banner = box("banner");
    private final List<Consumer<Step>> stepListeners = new ArrayList<>();
    private final List<Consumer<Optional<FlowReport>>> flowListeners = new ArrayList<>();
    private PlanSteps planSteps;
    private List<Step> steps = List.of();

    Player(PlanSteps planSteps, NetworkView drawing) {
        this.planSteps = planSteps;
        this.drawing = drawing;
        setClassName("stage");
        banner.getElement().setAttribute("role", "status");
        add(box("sheet", drawing, banner), timeline);
    }

    void onStep(Consumer<Step> listener) {
        stepListeners.add(listener);
    }

    /** The listener gets what is drawn: a step's state, or a partial execution's. */
    void onFlow(Consumer<Optional<FlowReport>> listener) {
        flowListeners.add(listener);
    }

    void load(PlanSteps other, List<Step> otherSteps, int number) {
        planSteps = other;
        steps = otherSteps;
        drawing.choose(null);
        timeline.setSteps(steps);
        timeline.setVisible(steps.size() > 1);
        goTo(number);
    }

    /** A number beyond either end goes to that end. */
    void goTo(int number) {
        Step step = steps.get(Math.max(0, Math.min(number, steps.size() - 1)));
        timeline.setCurrent(step.number());
        drawAfter(step);
        stepListeners.forEach(listener -> listener.accept(step));
    }

    /** Goes to where the switching loads a branch most beyond its limits, if it does: that is what there is to see. */
    void goToWorst() {
        steps.stream()
                .filter(step -> step.batch() != null && !step.violations().isEmpty())
                .max(Comparator.comparingDouble(
                        step -> Objects.requireNonNull(step.batch()).peakLoadingPercent()))
                .ifPresent(step -> {
                    goTo(step.number());
                    inspect(step, step.violations().get(0));
                });
    }

    /** Shows a topology alone, where there are no steps to play. */
    void stop(List<Integer> open) {
        timeline.setVisible(false);
        banner.removeAll();
        drawing.show(Scene.of(open));
    }

    /** Draws the state in which a violation arises, and goes to its element. */
    void inspect(Step step, StepViolation violation) {
        Optional<Part> part = Part.of(violation, planSteps.grid());
        List<Integer> partial = step.switches() ? violation.partial() : null;
        Map<Integer, String> marks = marks(step);
        Moment moment = step.moment();
        List<String> captions = new ArrayList<>();
        if (partial != null) {
            marks.replaceAll((row, done) -> partial.contains(row) ? done : "not yet");
            moment = steps.get(step.number() - 1).moment().switched(partial);
            captions.add("During " + step.title().toLowerCase(Locale.ROOT) + ": only " + Phrases.numbers(partial)
                    + (partial.size() == 1 ? " has" : " have") + " operated.");
        }
        if (violation.outage() != null) {
            moment = moment.switched(List.of(violation.outage()));
            captions.add("After the loss of " + planSteps.grid().branchName(violation.outage() - 1) + ".");
        }
        if (violation.acReplay()) {
            moment = moment.underAc();
            captions.add("Under full AC.");
        }
        draw(moment, marks, violation.branch() == null ? marks.keySet() : List.of(violation.branch()));
        if (!captions.isEmpty()) {
            banner.add(
                    new Span(String.join(" ", captions)),
                    quietButton(partial == null ? "Show the step" : "Show the finished batch", () -> drawAfter(step)));
        }
        drawing.choose(part.orElse(null));
    }

    private void drawAfter(Step step) {
        Map<Integer, String> marks = marks(step);
        draw(step.moment(), marks, marks.keySet());
    }

    private void draw(Moment moment, Map<Integer, String> marks, Collection<Integer> focus) {
        Result state = planSteps.solve(moment);
        List<Integer> open = moment.flow().find(Field.INITIAL_OPEN).orElse(List.of());
        drawing.show(state.flow()
                .map(Scene::of)
                .orElse(Scene.of(open))
                .marking(marks)
                .focusing(focus));
        banner.removeAll();
        state.message().ifPresent(message -> banner.add(new Span(message)));
        flowListeners.forEach(listener -> listener.accept(state.flow()));
    }

    private static Map<Integer, String> marks(Step step) {
        Map<Integer, String> marks = new TreeMap<>();
        step.close().forEach(row -> marks.put(row, "closed"));
        step.open().forEach(row -> marks.put(row, "opened"));
        return marks;
    }
}
