package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.hint;

import com.vaadin.flow.component.html.Div;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Supply;
import gridstep.report.PlanSteps;
import gridstep.report.Step;
import gridstep.task.result.FlowReport;
import gridstep.ui.widget.Chart;
import gridstep.ui.widget.Chart.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Loadings, voltages and losses over the steps, against their limits. */
final class StepCharts extends Div {
    private static final int MOST_BRANCHES = 4;

    private final Grid grid;
    private final List<Step> steps;
    private final List<Optional<FlowReport>> flows;
    private final List<Chart> charts = new ArrayList<>();

    StepCharts(PlanSteps planSteps, List<Step> steps, IntConsumer goTo) {
        grid = planSteps.grid();
        this.steps = steps;
        flows = steps.stream().map(step -> planSteps.shown(step.moment())).toList();
        setClassName("stack");
        addLoadings(planSteps);
        if (flows.stream().flatMap(Optional::stream).anyMatch(flow -> flow.voltages() != null)) {
            addVoltages(planSteps.limits());
            plot("Losses", "MW", List.of(line("Losses", FlowReport::lossesMw)), List.of());
        }
        charts.forEach(chart -> chart.onChoose(goTo));
        add(hint("Each point is the state after a step. Click one to go there."));
    }

    void mark(int step) {
        charts.forEach(chart -> chart.mark(step));
    }

    private void addLoadings(PlanSteps planSteps) {
        double[] peaks = IntStream.range(0, grid.branches().size())
                .mapToDouble(index -> flows.stream()
                        .flatMap(Optional::stream)
                        .mapToDouble(flow -> StateSummary.loading(flow, index))
                        .max()
                        .orElse(0))
                .toArray();
        List<Line> lines = IntStream.range(0, peaks.length)
                .filter(index -> peaks[index] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -peaks[index]))
                .limit(MOST_BRANCHES)
                .map(index -> line(
                        "Branch " + (index + 1), flow -> flow.loadingsPercent().get(index)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (lines.isEmpty()) {
            add(hint("No branch has a rating, so there are no loadings to chart."));
            return;
        }
        List<@Nullable Double> during = new ArrayList<>();
        steps.forEach(step -> during.add(
                step.batch() == null || step.batch().peakLoadingPercent() == 0
                        ? null
                        : step.batch().peakLoadingPercent()));
        if (during.stream().anyMatch(Objects::nonNull)) {
            lines.add(new Line("Peak within the batch", during));
        }
        plot("Loading", "% of the normal rating", lines, loadingLimits(planSteps));
    }

    /** The emergency limit has a line only if it is the same share of every rating. */
    private List<Line> loadingLimits(PlanSteps planSteps) {
        Limits normal = planSteps.limits();
        Limits emergency = planSteps.emergencyLimits();
        double[] shares = IntStream.range(0, grid.branches().size())
                .filter(index -> Double.isFinite(normal.rating(index)))
                .mapToDouble(index -> Math.rint(100 * emergency.rating(index) / normal.rating(index)))
                .distinct()
                .toArray();
        Line limit = Line.level("Normal limit", 100, steps.size());
        return shares.length == 1
                ? List.of(limit, Line.level("Emergency limit", shares[0], steps.size()))
                : List.of(limit);
    }

    /** The two buses that come nearest to their limits, or go furthest beyond them. */
    private void addVoltages(Limits limits) {
        int low = tightest((bus, voltage) -> voltage - limits.minVoltage(bus));
        int high = tightest((bus, voltage) -> limits.maxVoltage(bus) - voltage);
        plot(
                "Voltage",
                "per unit",
                IntStream.of(low, high)
                        .distinct()
                        .mapToObj(bus -> line(
                                "Bus " + grid.bus(bus).number(),
                                flow -> voltage(flow, bus) > 0 ? Double.valueOf(voltage(flow, bus)) : null))
                        .toList(),
                List.of(
                        Line.level("Lower limit", limits.minVoltage(low), steps.size()),
                        Line.level("Upper limit", limits.maxVoltage(high), steps.size())));
    }

    /** A substation is held at its voltage, often with both limits equal to it, and would always win. */
    private int tightest(BiFunction<Integer, Double, Double> margin) {
        Network network = Supply.whole(new Network(grid));
        return Arrays.stream(network.buses())
                .filter(bus -> !network.isReference(bus))
                .boxed()
                .min(Comparator.comparingDouble(bus -> flows.stream()
                        .flatMap(Optional::stream)
                        .filter(flow -> voltage(flow, bus) > 0)
                        .mapToDouble(flow -> margin.apply(bus, voltage(flow, bus)))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY)))
                .orElse(0);
    }

    private static double voltage(FlowReport flow, int bus) {
        return Objects.requireNonNull(flow.voltages()).get(bus);
    }

    private Line line(String name, Function<FlowReport, @Nullable Double> value) {
        List<@Nullable Double> values = new ArrayList<>();
        flows.forEach(flow -> values.add(flow.isPresent() ? value.apply(flow.get()) : null));
        return new Line(name, values);
    }

    private void plot(String title, String unit, List<Line> lines, List<Line> limits) {
        Chart chart = new Chart(
                title, unit, steps.stream().map(step -> "Step " + step.number()).toList(), lines, limits);
        charts.add(chart);
        add(chart);
    }
}
