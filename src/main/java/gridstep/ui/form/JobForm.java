package gridstep.ui.form;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.primaryButton;
import static gridstep.ui.widget.Blocks.problem;
import static gridstep.ui.widget.Blocks.words;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.radiobutton.RadioGroupVariant;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import gridstep.grid.InputException;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.ui.widget.Names;
import gridstep.ui.widget.NetworkView;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Sets a request up. Every change is checked against the case at once, and a mistake is shown at its field. */
public final class JobForm extends Div {
    /** What a person who has chosen nothing should get: a plan that is safe throughout, and checked in every way. */
    public static final Request DEFAULTS = Request.of(Task.OTT)
            .with(Field.ENSURE_SAFE, true)
            .with(Field.REDISPATCH_IF_NEEDED, true)
            .with(Field.VERIFY_AC, true)
            .with(Field.REVIEW, true);

    private final RadioButtonGroup<Task> task = new RadioButtonGroup<>();
    private final TextField title = new TextField();
    private final Div trouble = new Div();
    private final Pointing pointing;
    private final PointingStage stage;
    private final LoadChoice loads;
    private final List<Fold> folds = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();

    /** @param submit gets the request, which names no case, and the job's title */
    public JobForm(
            CaseData data,
            List<Scenarios> series,
            NetworkView drawing,
            Request initial,
            BiConsumer<Request, String> submit) {
        pointing = new Pointing(data.grid());
        stage = new PointingStage(pointing, drawing);
        loads = new LoadChoice(data, series);
        folds.add(pointing.fold());
        folds.addAll(Fold.options());
        entries.addAll(loads.entries());
        folds.forEach(fold -> entries.addAll(fold.entries()));
        task.setAriaLabel("Job");
        task.setClassName("tasks");
        task.setItems(Task.OTT, Task.TOP, Task.EMBEDDED, Task.FLOW);
        task.setRenderer(new ComponentRenderer<>(JobForm::describe));
        task.addThemeVariants(RadioGroupVariant.LUMO_VERTICAL);
        title.setPlaceholder("Title, if you like");
        title.setAriaLabel("Title");
        load(initial);
        task.addValueChangeListener(change -> check());
        entries.forEach(entry -> entry.onChange(this::check));
        Button start = primaryButton(
                "Start",
                () -> check().ifPresent(request -> {
                    try {
                        submit.accept(request, title.getValue());
                    } catch (InputException refusal) {
                        blame(refusal);
                    }
                }));
        Div scroll = box("scroll stack", task, loads, box("folds", folds.toArray(Component[]::new)));
        setClassName("workspace");
        add(stage, box("panel", scroll, box("launch", trouble, title, start)));
        check();
    }

    private void load(Request request) {
        task.setValue(request.task() == Task.CHECK ? Task.OTT : request.task());
        try {
            JsonNode json = new ObjectMapper().readTree(withPermission(request).toJson());
            entries.forEach(entry -> entry.load(json));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code ensureSafe} may move the generators unless it is told not to, and the box must show that. */
    private static Request withPermission(Request request) {
        boolean open = request.get(Field.ENSURE_SAFE) && !request.has(Field.REDISPATCH);
        return open ? request.orWith(Field.REDISPATCH_IF_NEEDED, true) : request;
    }

    /** The request, unless something is wrong with it. */
    Optional<Request> check() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put(Field.TASK.name(), task.getValue().toString());
        boolean sound = true;
        for (Entry entry : entries) {
            sound &= entry.addTo(json, task.getValue());
        }
        if (Entries.PLANS.tasks().contains(task.getValue()) && !json.has(Field.REDISPATCH.name())) {
            // An empty box is a refusal, where an absent field would leave the choice to ensureSafe.
            json.putIfAbsent(Field.REDISPATCH_IF_NEEDED.name(), BooleanNode.FALSE);
        }
        trouble.removeAll();
        Optional<Request> request = sound ? validated(json) : Optional.empty();
        if (!sound) {
            pointToField();
        }
        pointing.refresh();
        loads.refresh();
        stage.refresh(task.getValue());
        folds.forEach(Fold::refresh);
        return request;
    }

    private Optional<Request> validated(ObjectNode json) {
        try {
            Request request = Request.parse(json.toString());
            Engine.validate(request, loads.data());
            return Optional.of(request);
        } catch (InputException refusal) {
            blame(refusal);
            return Optional.empty();
        }
    }

    private void blame(InputException refusal) {
        if (entries.stream().anyMatch(entry -> entry.claim(refusal))) {
            folds.forEach(Fold::refresh);
            pointToField();
        } else {
            trouble.add(problem(String.valueOf(refusal.getMessage())));
        }
    }

    private void pointToField() {
        trouble.add(problem("Correct the marked field to start."));
        entries.stream()
                .filter(Entry::isWrong)
                .findFirst()
                .ifPresent(entry -> entry.component()
                        .getElement()
                        .executeJs("requestAnimationFrame(() => this.scrollIntoView({block: 'nearest'}))"));
    }

    private static Component describe(Task task) {
        return switch (task) {
            case OTT -> choice(task, "OTT", "The safest order of switching to the best topology, or to yours.");
            case TOP -> choice(task, "TOP", "The cheapest topology and dispatch, without the way there.");
            case EMBEDDED ->
                choice(task, "transition-embedded", "The cheapest topology that a plan with no violation reaches.");
            case FLOW, CHECK, CONTINGENCY -> choice(task, "", "The flows at the start. Nothing is optimised.");
        };
    }

    private static Component choice(Task task, String papersName, String help) {
        return box("choice", words("name", Names.task(task)), words("term", papersName), words("remark", help));
    }
}
