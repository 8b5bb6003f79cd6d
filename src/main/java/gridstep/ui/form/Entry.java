package gridstep.ui.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.AbstractField;
import com.vaadin.flow.component.Component;
import gridstep.grid.InputException;
import gridstep.grid.Words;
import gridstep.report.PlainWords;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The input for one value of a request. It speaks the request's JSON, so the engine alone decides what is valid. */
final class Entry {
    private final List<String> path;
    private final Set<Task> tasks;
    private final AbstractField<?, ?> input;
    private final Supplier<@Nullable JsonNode> read;
    private final Consumer<JsonNode> write;

    /**
     * @param path the field's name, and a name within it for one of the weights
     * @param read gives null where the default is to hold
     * @param write gets a missing node for the default
     */
    Entry(
            List<String> path,
            Set<Task> tasks,
            AbstractField<?, ?> input,
            Supplier<@Nullable JsonNode> read,
            Consumer<JsonNode> write) {
        this.path = path;
        this.tasks = tasks;
        this.input = input;
        this.read = read;
        this.write = write;
    }

    Component component() {
        return input;
    }

    void onChange(Runnable listener) {
        input.addValueChangeListener(change -> listener.run());
    }

    void load(JsonNode request) {
        write.accept(request.at("/" + String.join("/", path)));
    }

    /** Puts the value into the request, if its task takes it. A value that is wrong in itself is marked, and gives false. */
    boolean addTo(ObjectNode request, Task task) {
        input.setVisible(tasks.contains(task));
        mark("");
        JsonNode value = tasks.contains(task) ? read.get() : null;
        if (value == null) {
            return true;
        }
        try {
            Request.parse(put(request.objectNode().put(Field.TASK.name(), task.toString()), value)
                    .toString());
            put(request, value);
            return true;
        } catch (InputException refusal) {
            claim(refusal);
            return false;
        }
    }

    /** Shows a refusal at this field, if it names it. */
    boolean claim(InputException refusal) {
        String lead = String.join(": ", path) + ": ";
        String message = String.valueOf(refusal.getMessage());
        boolean mine = message.startsWith(lead) && input.isVisible();
        if (mine) {
            mark(Words.capitalised(PlainWords.of(message.substring(lead.length()))));
        }
        return mine;
    }

    /** Whether it differs from the default. */
    boolean isSet() {
        return input.isVisible() && read.get() != null;
    }

    boolean isWrong() {
        return input.getElement().getProperty("invalid", false);
    }

    private ObjectNode put(ObjectNode request, JsonNode value) {
        ObjectNode parent = path.size() == 1 ? request : request.withObjectProperty(path.get(0));
        parent.set(path.get(path.size() - 1), value);
        return request;
    }

    private void mark(String message) {
        input.getElement().setProperty("errorMessage", message).setProperty("invalid", !message.isEmpty());
    }
}
