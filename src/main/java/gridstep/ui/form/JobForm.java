package gridstep.ui.form;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.iconButton;
import static gridstep.ui.widget.Blocks.primaryButton;
import static gridstep.ui.widget.Blocks.problem;
import static gridstep.ui.widget.Blocks.words;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.radiobutton.RadioGroupVariant;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import gridstep.grid.Grid;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import gridstep.report.PlainWords;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Json;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.request.FieldRules;
import gridstep.task.result.FlowReport;
import gridstep.ui.widget.NetworkView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Sets a request up. Every change is checked against the case at once, and a mistake is shown at its field. */
public final class JobForm extends Div {

    private final Grid grid;
    private final RadioButtonGroup<Goal> goal = new RadioButtonGroup<>();
    private final Div equipment = box("chips");
    private final TextField title = new TextField();
    private final Div trouble = new Div();
    private final Pointing pointing;
    private final PointingStage stage;
    private final LoadChoice loads;
    private final List<Fold> folds = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private boolean editing;

    /** @param submit gets the request, which names no case, and the job's title */
    public JobForm(
            CaseData data,
            List<Scenarios> series,
            NetworkView drawing,
            Request initial,
            BiConsumer<Request, String> submit) {
        grid = data.grid();
        pointing = new Pointing(grid);
        stage = new PointingStage(pointing, drawing, this::edit);
        loads = new LoadChoice(data, series);
        Entry secure = Entries.MOVES.flag(Field.SECURE_TARGET);
        folds.addAll(List.of(pointing.work().fold(), pointing.fold()));
        folds.addAll(Fold.options());
        entries.add(secure);
        entries.addAll(loads.entries());
        folds.forEach(fold -> entries.addAll(fold.entries()));
        goal.setAriaLabel("Job");
        goal.setClassName("tasks");
        goal.setItems(Goal.values());
        goal.setRenderer(new ComponentRenderer<>(Goal::describe));
        goal.addThemeVariants(RadioGroupVariant.LUMO_VERTICAL);
        title.setPlaceholder("Title, if you like");
        title.setAriaLabel("Title");
        load(initial);
        goal.addValueChangeListener(change -> changed());
        entries.forEach(entry -> entry.onChange(this::changed));
        Button start = primaryButton("Start", () -> check().ifPresent(request -> start(request, submit)));
        Div scroll = box(
                "scroll stack",
                goal,
                equipment,
                secure.component(),
                loads,
                box("folds", folds.toArray(Component[]::new)));
        setClassName("workspace");
        add(stage, box("panel", scroll, box("launch", trouble, title, start)));
        check();
    }

    private void start(Request request, BiConsumer<Request, String> submit) {
        try {
            pointing.work()
                    .lacking(goal.getValue())
                    .ifPresentOrElse(
                            advice -> trouble.add(problem(advice)), () -> submit.accept(request, title.getValue()));
        } catch (InputException refusal) {
            blame(refusal);
        }
    }

    private void load(Request request) {
        goal.setValue(Goal.of(request, grid));
        JsonNode json =
                Json.parse(withPermission(goal.getValue().bare(request, grid)).toJson());
        entries.forEach(entry -> entry.load(json));
    }

    private void changed() {
        if (!editing) {
            check();
        }
    }

    /** Changes the equipment, and checks the request once that is whole. A switching plan becomes the job that it calls for. */
    private void edit(Runnable change) {
        editing = true;
        change.run();
        if (goal.getValue().task == Task.OTT
                && !pointing.givesTarget()
                && !pointing.work().items().isEmpty()) {
            goal.setValue(pointing.work().goal());
        }
        editing = false;
        check();
    }

    private void listEquipment() {
        Work work = pointing.work();
        equipment.removeAll();
        work.items()
                .forEach((part, word) -> equipment.add(box(
                        "work",
                        words("verb", Words.capitalised(word)),
                        words("name", work.name(part)),
                        iconButton(
                                VaadinIcon.CLOSE_SMALL,
                                "Leave " + work.name(part) + " as it is",
                                () -> edit(() -> work.clear(part))))));
        work.lacking(goal.getValue()).ifPresent(advice -> equipment.add(hint(advice)));
    }

    /** An operator's job starts from the grid as it stands, so its flows are what there is to point at. */
    private Optional<FlowReport> flowAtStart(Request request) {
        return goal.getValue().isOperational()
                ? Engine.run(FieldRules.withoutUnused(request.with(Field.TASK, Task.FLOW)), loads.data())
                        .flow()
                : Optional.empty();
    }

    /** {@code ensureSafe} may move the generators unless it is told not to, and the box must show that. */
    private static Request withPermission(Request request) {
        boolean open = request.get(Field.ENSURE_SAFE) && !request.has(Field.REDISPATCH);
        return open ? request.orWith(Field.REDISPATCH_IF_NEEDED, true) : request;
    }

    /** The request, unless something is wrong with it. */
    Optional<Request> check() {
        Task task = goal.getValue().task;
        ObjectNode json = JsonNodeFactory.instance.objectNode().put(Field.TASK.name(), task.toString());
        boolean sound = true;
        for (Entry entry : entries) {
            sound &= entry.addTo(json, task);
        }
        if (Entries.PLANS.tasks().contains(task) && !json.has(Field.REDISPATCH.name())) {
            // An empty box is a refusal, where an absent field would leave the choice to ensureSafe.
            json.putIfAbsent(Field.REDISPATCH_IF_NEEDED.name(), BooleanNode.FALSE);
        }
        if (pointing.work().cutsOff()) {
            json.put(Field.RESTORE.name(), true);
        }
        trouble.removeAll();
        Optional<Request> request = sound ? validated(json) : Optional.empty();
        if (!sound) {
            pointToField();
        }
        pointing.refresh();
        loads.refresh();
        listEquipment();
        stage.refresh(goal.getValue(), request.flatMap(this::flowAtStart));
        folds.forEach(Fold::refresh);
        return request;
    }

    private Optional<Request> validated(ObjectNode json) {
        try {
            Request request = goal.getValue().completed(loads.data().resolved(Request.parse(json.toString())), grid);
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
            trouble.add(problem(PlainWords.of(String.valueOf(refusal.getMessage()))));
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
}
