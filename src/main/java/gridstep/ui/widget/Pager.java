package gridstep.ui.widget;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import gridstep.storage.Page;
import gridstep.storage.Paging;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A long list, a page at a time.
 *
 * @param <T> what it lists
 */
public final class Pager<T> extends Div {
    private static final int PAGE_SIZE = 25;

    private final Table<T> table;
    private final Function<Paging, Page<T>> fetch;
    private final Supplier<Component> nothing;
    private final Div empty = new Div();
    private final Span range = words("hint", "");
    private final Button previous = button("Previous", () -> turn(-PAGE_SIZE));
    private final Button next = button("Next", () -> turn(PAGE_SIZE));
    private final Div buttons = box("row pager", range, previous, next);
    private int offset;
    private List<T> shown = List.of();

    /** @param nothing what stands in for an empty list */
    public Pager(Table<T> table, Function<Paging, Page<T>> fetch, Supplier<Component> nothing) {
        this.table = table;
        this.fetch = fetch;
        this.nothing = nothing;
        add(box("card", table, empty), buttons);
        refresh();
    }

    /** A search box that starts the list afresh as the user types. */
    public static TextField searchBox(String name) {
        TextField search = new TextField();
        search.setAriaLabel(name);
        search.setPlaceholder(name);
        search.setClassName("search-box");
        search.setPrefixComponent(VaadinIcon.SEARCH.create());
        search.setValueChangeMode(ValueChangeMode.LAZY);
        return search;
    }

    /** Goes back to the first page whenever one of the filters changes. */
    public Pager<T> filteredBy(HasValue<?, ?>... filters) {
        for (HasValue<?, ?> filter : filters) {
            filter.addValueChangeListener(change -> turn(-offset));
        }
        return this;
    }

    /** Rows that have not changed are left alone, and keep the keyboard's focus. */
    public void refresh() {
        Page<T> page = fetch.apply(new Paging(offset, PAGE_SIZE));
        if (!page.items().equals(shown)) {
            shown = page.items();
            table.rows(shown);
        }
        table.setVisible(!shown.isEmpty());
        empty.removeAll();
        if (shown.isEmpty()) {
            empty.add(nothing.get());
        }
        range.setText((offset + 1) + " to " + (offset + shown.size()));
        previous.setEnabled(offset > 0);
        next.setEnabled(page.more());
        buttons.setVisible(offset > 0 || page.more());
    }

    private void turn(int by) {
        offset = Math.max(0, offset + by);
        refresh();
    }
}
