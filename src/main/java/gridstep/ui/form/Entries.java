package gridstep.ui.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.textfield.TextFieldBase;
import gridstep.grid.Words;
import gridstep.report.FieldLabels;
import gridstep.report.PlainWords;
import gridstep.task.Field;
import gridstep.task.Task;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes the inputs of fields that the given tasks take. */
record Entries(Set<Task> tasks) {
    static final Entries ALL = of(Task.values());
    /** The tasks that choose or are given a target. */
    static final Entries MOVES = of(Task.OTT, Task.TOP, Task.EMBEDDED);

    static final Entries PLANS = of(Task.OTT, Task.EMBEDDED);

    /** The tasks that have emergency limits, and may take long. */
    static final Entries SEARCHES = of(Task.OTT, Task.TOP, Task.EMBEDDED, Task.CONTINGENCY);

    static Entries of(Task... tasks) {
        return new Entries(Set.of(tasks));
    }

    Entry number(Field<? extends Number> field) {
        TextField input = new TextField(FieldLabels.of(field));
        field.fallback().ifPresent(value -> input.setPlaceholder(Words.number(value.doubleValue())));
        return typed(List.of(field.name()), input, field.help(), Notation::number);
    }

    Entry list(Field<?> field) {
        return list(field, new TextField(FieldLabels.of(field)));
    }

    Entry list(Field<?> field, TextField input) {
        return typed(List.of(field.name()), input, field.help(), Notation::list);
    }

    Entry weight(String name, String label, String help) {
        TextField input = new TextField(label);
        input.setPlaceholder("1");
        return typed(List.of(Field.WEIGHTS.name(), name), input, help, Notation::number);
    }

    /** A blank input leaves the default. */
    Entry typed(List<String> path, TextFieldBase<?, String> input, String help, Function<String, JsonNode> parse) {
        input.setHelperText(PlainWords.of(help));
        input.setManualValidation(true);
        return new Entry(
                path,
                tasks,
                input,
                () -> input.getValue().isBlank() ? null : parse.apply(input.getValue()),
                value -> input.setValue(Notation.written(value)));
    }

    Entry flag(Field<Boolean> field) {
        Checkbox input = new Checkbox(FieldLabels.of(field));
        input.setHelperText(PlainWords.of(field.help()));
        input.setManualValidation(true);
        return new Entry(
                List.of(field.name()),
                tasks,
                input,
                () -> input.getValue() ? BooleanNode.TRUE : null,
                value -> input.setValue(value.asBoolean()));
    }

    /** @param wordsAndNames each word of the request, then what the form calls it. The first word is the default. */
    Entry choice(Field<String> field, String help, String... wordsAndNames) {
        List<String> all = List.of(wordsAndNames);
        Select<Integer> input = new Select<>();
        input.setLabel(FieldLabels.of(field));
        input.setHelperText(help);
        input.setManualValidation(true);
        input.setItems(
                IntStream.range(0, all.size() / 2).map(pair -> 2 * pair).boxed().toList());
        input.setItemLabelGenerator(index -> all.get(index + 1));
        return new Entry(
                List.of(field.name()),
                tasks,
                input,
                () -> input.getValue() == 0 ? null : TextNode.valueOf(all.get(input.getValue())),
                value -> input.setValue(Math.max(0, all.indexOf(value.asText()))));
    }
}
