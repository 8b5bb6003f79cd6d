package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.quietButton;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import gridstep.report.Phrases;
import gridstep.report.PlainWords;
import gridstep.report.PlanSteps;
import gridstep.report.Step;
import gridstep.report.StepViolation;
import gridstep.task.Field;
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
import java.util.stream.Stream;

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
        timeline.setSteps(steps, other.phrases());
        timeline.setVisible(steps.size() > 1);
        goTo(number);
    }

    /** The steps that are played. */
    List<Step> steps() {
        return steps;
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
        inspect(step, violation, "");
    }

    /** The same, with its sentence above the drawing. */
    void explain(Step step, StepViolation violation) {
        inspect(step, violation, PlainWords.of(violation.text()));
    }

    private void inspect(Step step, StepViolation violation, String sentence) {
        List<Integer> partial = step.switches() ? violation.partial() : null;
        Map<Integer, String> marks = marks(step);
        List<String> captions = new ArrayList<>();
        if (partial != null) {
            marks.replaceAll((row, done) -> partial.contains(row) ? done : "not yet");
            captions.add("During " + step.title().toLowerCase(Locale.ROOT) + ": only " + Phrases.numbers(partial)
                    + (partial.size() == 1 ? " has" : " have") + " operated.");
        }
        if (violation.outage() != null) {
            marks.put(violation.outage(), "lost");
            captions.add("After the loss of " + planSteps.grid().branchName(violation.outage() - 1) + ".");
        }
        if (violation.flow() != StepViolation.Flow.OWN) {
            captions.add(violation.flow() == StepViolation.Flow.PLAIN ? "With no reactive limits." : "Under full AC.");
        }

        List<Integer> focus = Stream.concat(
                        Stream.ofNullable(violation.branch()), Stream.ofNullable(violation.outage()))
                .toList();
        Optional<Part> part = Part.of(violation, planSteps.grid());
        draw(
                planSteps.momentOf(violation, step, steps),
                marks,
                part.isEmpty() && focus.isEmpty() ? marks.keySet() : focus);
        String caption = sentence.isEmpty() ? String.join(" ", captions) : sentence;
        if (!caption.isEmpty()) {
            banner.add(
                    new Span(caption),
                    quietButton(partial == null ? "Show the step" : "Show the finished batch", () -> drawAfter(step)));
        }
        drawing.choose(part.orElse(null));
    }

    private void drawAfter(Step step) {
        Map<Integer, String> marks = marks(step);
        draw(step.moment(), marks, marks.keySet());
    }

    private void draw(Moment moment, Map<Integer, String> marks, Collection<Integer> focus) {
        Optional<FlowReport> flow = planSteps.shown(moment);
        List<Integer> open = moment.flow().find(Field.INITIAL_OPEN).orElse(List.of());
        drawing.show(flow.map(Scene::of).orElse(Scene.of(open)).marking(marks).focusing(focus));
        banner.removeAll();
        planSteps.solve(moment).message().ifPresent(message -> banner.add(new Span(PlainWords.of(message))));
        flowListeners.forEach(listener -> listener.accept(flow));
    }

    private Map<Integer, String> marks(Step step) {
        Map<Integer, String> marks = new TreeMap<>();
        step.close().forEach(row -> marks.put(row, "closed"));
        step.open().forEach(row -> marks.put(row, "opened"));
        planSteps.phrases().splits().among(step.close()).forEach(coupler -> marks.put(coupler.row(), "merged"));
        planSteps.phrases().splits().among(step.open()).forEach(coupler -> marks.put(coupler.row(), "split"));
        return marks;
    }
}
