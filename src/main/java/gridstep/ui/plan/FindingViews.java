package gridstep.ui.plan;

import com.vaadin.flow.component.Component;
import gridstep.report.FindingRow;
import gridstep.ui.widget.RankedTable;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The tables of findings and of outages. A click on a row hands it on, to be drawn. */
final class FindingViews {
    private static final RankedTable.Column<FindingRow> VALUE = new RankedTable.Column<>(
            "Value", row -> List.of(row.value(), row.limit()), Comparator.comparingDouble(row -> -row.excess()));

    private FindingViews() {}

    static Component findings(List<FindingRow> rows, Consumer<FindingRow> draw) {
        return new RankedTable<>(
                "Findings",
                rows,
                FindingRow::subject,
                List.of(
                        named("Element", FindingRow::subject),
                        new RankedTable.Column<>(
                                "When", row -> List.of(row.when()), Comparator.comparingInt(FindingRow::step)),
                        VALUE,
                        new RankedTable.Column<>(
                                "Level",
                                row -> List.of(row.unsafe() ? "▲ Unsafe" : "Notice"),
                                Comparator.comparing(row -> !row.unsafe()))),
                draw);
    }

    static Component outages(List<FindingRow> rows, Consumer<FindingRow> draw) {
        return new RankedTable<>(
                "Insecure outages",
                rows,
                FindingRow::when,
                List.of(named("Outage", FindingRow::when), named("Breaks", FindingRow::subject), VALUE),
                draw);
    }

    /** Names sort by their kind and their number, so that branch 9 comes before branch 10. */
    private static RankedTable.Column<FindingRow> named(String title, Function<FindingRow, String> name) {
        Comparator<String> order = Comparator.<String, String>comparing(text -> text.replaceFirst("(?s)\\d.*", ""))
                .thenComparingInt(
                        text -> text.replaceFirst("(?s)\\D*(\\d*).*", "$1").length())
                .thenComparing(Comparator.naturalOrder());
        return new RankedTable.Column<>(title, row -> List.of(name.apply(row)), Comparator.comparing(name, order));
    }
}
