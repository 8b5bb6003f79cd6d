package gridstep.ui.study;

import static gridstep.ui.widget.Blocks.box;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import gridstep.library.CaseFilter;
import gridstep.library.CaseView;
import gridstep.library.FileView;
import gridstep.library.Library;
import gridstep.storage.Paging;
import gridstep.study.StudySettings;
import gridstep.task.Field;
import gridstep.task.request.Model;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Names;
import gridstep.ui.widget.Prompt;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Asks for a study's settings. A blank input leaves the default, and the study itself decides what is valid. */
final class StudyForm {
    private static final String BY_CASE = "";

    private final ComboBox<CaseView> grid = new ComboBox<>("Case");
    private final Select<FileView> series = new Select<>();
    private final Select<String> model = new Select<>();
    private final Select<String> partialCheck = new Select<>();
    private final TextField title = new TextField("Title");
    private final Map<String, TextField> numbers = new LinkedHashMap<>();

    StudyForm(Library library, Optional<CaseView> chosen) {
        grid.setItemLabelGenerator(CaseView::name);
        grid.setItems(query -> library
                .list(
                        Visitor.actor(),
                        new CaseFilter(query.getFilter().orElse(""), null, false),
                        new Paging(query.getOffset(), Math.min(query.getLimit(), Paging.MAX_LIMIT)))
                .items()
                .stream());
        grid.addValueChangeListener(
                change -> offer(grid.getOptionalValue().map(CaseView::series).orElse(List.of())));
        series.setLabel("Series");
        series.setItemLabelGenerator(file -> file.name() + " (" + Words.count(file.steps(), "step)", "steps)"));
        model.setLabel("Power flow model");
        model.setItems(Stream.concat(Stream.of(BY_CASE), Model.names().stream()).toList());
        model.setItemLabelGenerator(
                word -> word.equals(BY_CASE) ? "DistFlow for a feeder, else DC" : Names.model(word));
        model.setValue(BY_CASE);
        partialCheck.setLabel("Check of a batch");
        partialCheck.setItems("intersection", "all");
        partialCheck.setItemLabelGenerator(
                word -> word.equals("all") ? "Every order of its breakers" : "The paper's shortcut");
        partialCheck.setValue("intersection");
        chosen.ifPresent(grid::setValue);
    }

    /** @param start gets the settings and the title */
    void ask(BiConsumer<StudySettings, String> start) {
        String seconds = Words.number(StudySettings.DEFAULT_SECONDS);
        Div more = box(
                "fields",
                number("firstStep", "First step", "1"),
                number(Field.EXTRA_ACTIONS.name(), "Extra actions", "2"),
                partialCheck,
                number("topSeconds", "Seconds for each best topology", seconds),
                number(
                        Field.TIME_LIMIT_SECONDS.name(),
                        "Seconds for each plan",
                        Words.number(Field.TIME_LIMIT_SECONDS.fallback().orElseThrow())),
                number("embeddedSeconds", "Seconds for each embedded model", seconds),
                number(Field.RATING_SCALE.name(), "Factor on ratings", "1"),
                number(Field.RATING_MARGIN.name(), "Margin on ratings", "0"),
                number(Field.VOLTAGE_MARGIN.name(), "Margin on voltages, pu", "0"),
                number(
                        Field.EMERGENCY_FACTOR.name(),
                        "Emergency factor",
                        Words.number(Field.EMERGENCY_FACTOR.fallback().orElseThrow())),
                number("paperSteps", "Steps on which to time the paper's methods", "0"),
                number("paperSeconds", "Seconds for each of those", Words.number(StudySettings.DEFAULT_PAPER_SECONDS)));
        new Prompt(
                        "New study",
                        grid,
                        series,
                        model,
                        number("steps", "Steps", "All"),
                        number(Field.MAX_CHANGES.name(), "Most changes in a step", "4; any number for a feeder"),
                        title,
                        new Details("More options", more))
                .ask("Start", () -> start.accept(settings(), title.getValue()));
    }

    private void offer(List<FileView> files) {
        series.setItems(files);
        series.setHelperText(files.isEmpty() ? "This case has none. Upload one on its page." : "");
        files.stream().findFirst().ifPresent(series::setValue);
    }

    private TextField number(String field, String label, String fallback) {
        TextField input = new TextField(label);
        input.setPlaceholder(fallback);
        numbers.put(field, input);
        return input;
    }

    private StudySettings settings() {
        if (grid.isEmpty() || series.isEmpty()) {
            throw new InputException("Choose a case that has a series.");
        }
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put(Field.CASE.name(), grid.getValue().id())
                .put(Field.SERIES.name(), series.getValue().id())
                .put(Field.MODEL.name(), model.getValue().equals(BY_CASE) ? null : model.getValue())
                .put(Field.PARTIAL_CHECK.name(), partialCheck.getValue());
        numbers.forEach((field, input) -> {
            if (!input.getValue().isBlank()) {
                json.put(field, parse(input));
            }
        });
        return StudySettings.parse(json.toString());
    }

    private static BigDecimal parse(TextField input) {
        try {
            return new BigDecimal(input.getValue().strip());
        } catch (NumberFormatException notANumber) {
            throw new InputException(input.getLabel() + ": \"" + input.getValue() + "\" is not a number.", notANumber);
        }
    }
}
