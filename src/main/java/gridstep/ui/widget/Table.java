package gridstep.ui.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import com.vaadin.flow.component.html.NativeTableRow;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A short table, drawn whole.
 *
 * @param <T> what a row shows
 */
public final class Table<T> extends NativeTable {
    private final NativeTableRow header = getHead().addRow();
    private final List<Function<T, NativeTableCell>> columns = new ArrayList<>();

    public Table(String name) {
        getElement().setAttribute("aria-label", name);
    }

    public Table<T> text(String title, Function<T, String> value) {
        return column(title, "text", row -> new Text(value.apply(row)));
    }

    public Table<T> number(String title, Function<T, String> value) {
        return column(title, "number", row -> new Text(value.apply(row)));
    }

    public Table<T> component(String title, Function<T, Component> value) {
        return column(title, "text", value);
    }

    /** The last column, of what can be done with a row. */
    public Table<T> actions(Function<T, Component> value) {
        return column("Actions", "actions", value);
    }

    public Table<T> rows(List<T> rows) {
        getBody().removeAll();
        for (T row : rows) {
            NativeTableRow cells = getBody().addRow();
            columns.forEach(column -> cells.add(column.apply(row)));
        }
        return this;
    }

    private Table<T> column(String title, String look, Function<T, Component> value) {
        NativeTableHeaderCell head = new NativeTableHeaderCell(new Span(title));
        head.setClassName(look);
        header.add(head);
        columns.add(row -> {
            NativeTableCell cell = new NativeTableCell(value.apply(row));
            cell.setClassName(look);
            return cell;
        });
        return this;
    }
}
