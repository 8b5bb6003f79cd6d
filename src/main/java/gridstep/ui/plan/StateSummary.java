package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.figure;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import gridstep.grid.Grid;
import gridstep.grid.Words;
import gridstep.report.Figures;
import gridstep.report.Phrases;
import gridstep.task.result.FlowReport;
import gridstep.task.result.ViolationReport;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Part;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A state at a glance: its most loaded branches, its range of voltages and its losses. */
final class StateSummary extends Div {
    private static final int MOST_LOADED = 5;
    /** The loading at which a bar is full. */
    private static final double FULL_SCALE = 150;

    StateSummary(Grid grid, FlowReport flow, NetworkView drawing) {
        setClassName("section");
        List<Double> voltages = flow.voltages();
        if (voltages != null && flow.lossesMw() != null) {
            Comparator<Integer> byVoltage = Comparator.comparing(voltages::get);
            // A dead bus has no voltage.
            List<Integer> buses = IntStream.range(0, voltages.size())
                    .filter(bus -> voltages.get(bus) > 0)
                    .boxed()
                    .toList();
            int lowest = Collections.min(buses, byVoltage);
            int highest = Collections.max(buses, byVoltage);
            add(box(
                    "figures",
                    figure("Lowest voltage", Figures.voltage(voltages.get(lowest)), grid.busName(lowest)),
                    figure("Highest voltage", Figures.voltage(voltages.get(highest)), grid.busName(highest)),
                    figure("Losses", Figures.power(flow.lossesMw()), "")));
        }
        add(new H2("Most loaded"));
        IntStream.range(0, grid.branches().size())
                .boxed()
                .sorted(heaviestFirst(flow))
                .limit(MOST_LOADED)
                .forEach(index -> add(bar(grid, flow, index, drawing)));
    }

    /** By loading, and by flow among branches with no rating. */
    static Comparator<Integer> heaviestFirst(FlowReport flow) {
        return Comparator.<Integer>comparingDouble(index -> -loading(flow, index))
                .thenComparingDouble(index -> -Math.abs(flow.flowsMw().get(index)));
    }

    static double loading(FlowReport flow, int branch) {
        Double loading = flow.loadingsPercent().get(branch);
        return loading == null ? 0 : loading;
    }

    static boolean isOverloaded(FlowReport flow, int branch) {
        return flow.violations().stream()
                .anyMatch(found -> found.kind() == ViolationReport.Kind.LOADING && found.element() == branch + 1);
    }

    private static Component bar(Grid grid, FlowReport flow, int index, NetworkView drawing) {
        double loading = loading(flow, index);
        Span gauge = words(
                "gauge "
                        + (isOverloaded(flow, index)
                                ? "over"
                                : loading > 90 ? "full" : loading > 70 ? "busy" : "light"),
                "");
        gauge.getStyle().set("--share", String.valueOf(Math.min(1, loading / FULL_SCALE)));
        NativeButton bar = new NativeButton();
        bar.setClassName("item bar");
        bar.add(
                words("name", Words.capitalised(grid.branchName(index))),
                words("remark", Figures.of(Math.abs(flow.flowsMw().get(index))) + " MW"),
                gauge,
                words("value", Phrases.percent(flow.loadingsPercent().get(index))));
        bar.addClickListener(click -> drawing.choose(Part.branch(index)));
        return bar;
    }
}
