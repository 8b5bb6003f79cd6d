package gridstep.ui.widget;

import static gridstep.ui.widget.Blocks.quietButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import com.vaadin.flow.component.html.NativeTableRow;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A long table whose rows can be sorted and clicked. The rows of one group are folded under the first of them.
 *
 * @param <T> what a row shows
 */
public final class RankedTable<T> extends Div {
    private static final int FIRST_GROUPS = 12;
    private static final int FURTHER_GROUPS = 100;

    private final List<T> rows;
    private final Function<T, String> group;
    private final Consumer<T> choose;
    private final List<Column<T>> columns;
    private final List<NativeTableHeaderCell> heads = new ArrayList<>();
    private final NativeTable table = new NativeTable();
    private final Set<String> unfolded = new HashSet<>();
    private final Button more = quietButton("", this::showMore);
    private int shownGroups = FIRST_GROUPS;
    private int sortedBy = -1;
    private boolean reversed;

    /**
     * @param cell gives a line, and a remark beneath it
     * @param order that of a first click on its title
     */
    public record Column<T>(String title, Function<T, List<String>> cell, Comparator<T> order) {}

    /** @param rows in the order in which they are first shown */
    public RankedTable(
            String name, List<T> rows, Function<T, String> group, List<Column<T>> columns, Consumer<T> choose) {
        this.rows = rows;
        this.group = group;
        this.columns = columns;
        this.choose = choose;
        table.getElement().setAttribute("aria-label", name);
        for (Column<T> column : columns) {
            int index = heads.size();
            heads.add(new NativeTableHeaderCell(new NativeButton(column.title(), click -> sort(index))));
        }
        heads.forEach(head -> head.setClassName("text"));
        table.getHead().addRow().add(heads.toArray(Component[]::new));
        setClassName("ranked");
        add(table, more);
        draw();
    }

    private void sort(int index) {
        reversed = sortedBy == index && !reversed;
        sortedBy = index;
        heads.forEach(head -> head.getElement().removeAttribute("aria-sort"));
        heads.get(index).getElement().setAttribute("aria-sort", reversed ? "descending" : "ascending");
        draw();
    }

    private void showMore() {
        shownGroups += FURTHER_GROUPS;
        draw();
    }

    private void draw() {
        Comparator<T> order = sortedBy < 0
                ? Comparator.comparingInt(any -> 0)
                : columns.get(sortedBy).order();
        Map<String, List<T>> groups = rows.stream()
                .sorted(reversed ? order.reversed() : order)
                .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()));
        table.getBody().removeAll();
        groups.entrySet().stream().limit(shownGroups).forEach(one -> drawGroup(one.getKey(), one.getValue()));
        more.setVisible(groups.size() > shownGroups);
        more.setText("Show more (" + (groups.size() - shownGroups) + " left)");
    }

    private void drawGroup(String name, List<T> members) {
        NativeTableCell first = drawRow(members.get(0));
        if (unfolded.contains(name)) {
            members.stream().skip(1).forEach(member -> drawRow(member).addClassName("member"));
        }
        if (members.size() > 1) {
            NativeButton fold = new NativeButton(unfolded.contains(name) ? "fewer" : (members.size() - 1) + " more");
            fold.setClassName("fold");
            fold.getElement()
                    .addEventListener("click", click -> {
                        if (!unfolded.remove(name)) {
                            unfolded.add(name);
                        }
                        draw();
                    })
                    .stopPropagation();
            first.add(fold);
        }
    }

    /** Gives the first cell. Its button is there for the keyboard, and the row takes its click. */
    private NativeTableCell drawRow(T row) {
        NativeTableRow line = table.getBody().addRow();
        line.getElement().addEventListener("click", click -> {
            table.getBody().getRows().forEach(other -> other.setClassName("chosen", other.equals(line)));
            choose.accept(row);
        });
        List<NativeTableCell> cells = new ArrayList<>();
        for (Column<T> column : columns) {
            List<String> texts = column.cell().apply(row);
            NativeTableCell cell =
                    new NativeTableCell(cells.isEmpty() ? new NativeButton(texts.get(0)) : new Span(texts.get(0)));
            texts.stream().skip(1).forEach(remark -> cell.add(words("remark", remark)));
            cell.setClassName("text");
            cells.add(cell);
        }
        line.add(cells.toArray(Component[]::new));
        return cells.get(0);
    }
}
