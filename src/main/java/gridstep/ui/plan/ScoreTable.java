package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.bullets;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import gridstep.grid.Words;
import gridstep.task.result.Alternative;
import gridstep.ui.widget.Table;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Orders side by side, by the figures that rank them. */
final class ScoreTable {
    private record Measure(String name, Function<Order, String> value) {}

    private static final List<Measure> MEASURES = List.of(
            new Measure("Peak loading", Order::peak),
            measure("Violation", Alternative::violation),
            measure("Switching cost", Alternative::switchingCost),
            measure("Boundedness", Alternative::boundedness),
            measure("Volatility", Alternative::volatility),
            new Measure(
                    "Batches",
                    order -> order.isScored() ? String.valueOf(order.batches().size()) : "–"));

    private ScoreTable() {}

    static Component of(List<Order> orders) {
        Table<Measure> table = new Table<Measure>("Scores").text("Measure", Measure::name);
        orders.forEach(
                order -> table.number(order.name(), measure -> measure.value().apply(order)));
        List<String> unscored = orders.stream()
                .filter(order -> !order.isScored())
                .map(order -> order.name() + " has no score. " + order.score().message())
                .toList();
        return new Div(table.rows(MEASURES), bullets(unscored));
    }

    static Component glossary() {
        return section(
                "How plans are ranked",
                hint(
                        "By violation first, then switching cost, then boundedness plus volatility, then batches. Lower is better."),
                bullets(List.of(
                        "Violation sums what exceeds the normal limits between batches, and the emergency limits during one.",
                        "Switching cost is 1 for each action, unless the job sets other costs.",
                        "Boundedness is how far flows stray outside the range between their first and last values.",
                        "Volatility is how much further they travel than the straight way.",
                        "Peak loading is the highest between the two ends, in any order of a batch's breakers.")));
    }

    private static Measure measure(String name, Function<Alternative, @Nullable Double> figure) {
        return new Measure(name, order -> {
            Double value = figure.apply(order.score());
            return value == null ? "–" : Words.number(Math.rint(value * 1e6) / 1e6);
        });
    }
}
