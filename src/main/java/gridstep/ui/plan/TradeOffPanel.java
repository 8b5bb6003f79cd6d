package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.quietButton;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.html.Div;
import gridstep.grid.Words;
import gridstep.report.Worth;
import gridstep.task.result.TradeOffReport.Point;
import gridstep.ui.widget.Chart;
import gridstep.ui.widget.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The best value for each number of changes. A click on a point plans it. */
final class TradeOffPanel extends Div {

    TradeOffPanel(Worth worth, List<Point> points, Optional<Consumer<FollowUp>> run) {
        List<Integer> counts = IntStream.rangeClosed(
                        points.get(0).changes(), points.get(points.size() - 1).changes())
                .boxed()
                .toList();
        Chart chart = new Chart(
                worth.name() + " by number of changes",
                worth.unit(),
                counts.stream().map(String::valueOf).toList(),
                List.of(new Chart.Line(
                        worth.name(),
                        counts.stream()
                                .map(count ->
                                        worth.shown(bestWithin(points, count).cost()))
                                .toList())),
                List.of());
        Table<Point> table = new Table<Point>("Trade-off")
                .number("Changes", point -> String.valueOf(point.changes()))
                .number(worth.name(), point -> worth.amount(point.cost()));
        run.ifPresent(start -> {
            Consumer<Point> plan = point -> start.accept(FollowUp.within(worth.request(), point.changes()));
            chart.onChoose(index ->
                    plan.accept(bestWithin(points, counts.get(Math.max(0, Math.min(index, counts.size() - 1))))));
            table.actions(point ->
                    quietButton("Plan " + Words.count(point.changes(), "change", "changes"), () -> plan.accept(point)));
        });
        add(section(
                "What each change is worth",
                chart,
                hint(
                        "The best target found for each number of changes, besides those required. The way there is checked when you plan it, and may rule it out."),
                table.rows(points)));
    }

    private static Point bestWithin(List<Point> points, int changes) {
        return points.stream()
                .filter(point -> point.changes() <= changes)
                .reduce((fewer, more) -> more)
                .orElseThrow();
    }
}
