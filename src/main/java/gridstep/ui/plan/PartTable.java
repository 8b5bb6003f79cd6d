package gridstep.ui.plan;

import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridSortOrder;
import com.vaadin.flow.component.grid.GridVariant;
import gridstep.grid.Limits;
import gridstep.report.Figures;
import gridstep.report.Phrases;
import gridstep.report.PlanSteps;
import gridstep.task.request.Model;
import gridstep.task.result.FlowReport;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Part;
import jakarta.persistence.Column;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every branch or every bus of the state that is drawn. A row and its part of the drawing select each other. */
final class PartTable extends Grid<Integer> {
    private Set<Part> broken = Set.of();
    private Optional<FlowReport> flow = Optional.empty();

    private PartTable(String name, int count, IntFunction<Part> part, NetworkView drawing) {
        setItems(IntStream.range(0, count).boxed().toList());
        setAriaLabel(name);
        addThemeVariants(GridVariant.LUMO_COMPACT, GridVariant.LUMO_NO_BORDER);
        setHeightFull();
        asSingleSelect().addValueChangeListener(change -> {
            if (change.isFromClient()) {
                drawing.choose(change.getValue() == null ? null : part.apply(change.getValue()));
            }
        });
        drawing.onPick((picked, pointed) -> {
            if (picked.equals(part.apply(picked.index()))) {
                select(picked.index());
                scrollToIndex(getListDataView().getItems().toList().indexOf(picked.index()));
            }
        });
        setPartNameGenerator(index -> broken.contains(part.apply(index)) ? "broken" : null);
    }

    static PartTable branches(PlanSteps planSteps, NetworkView drawing) {
        var grid = planSteps.grid();
        Limits limits = planSteps.limits();
        PartTable table = new PartTable("Branches", grid.branches().size(), Part::branch, drawing);
        table.named("Branch", index -> grid.branchName(index).substring("branch ".length()));
        table.figure("MW", (flow, index) -> flow.flowsMw().get(index), Figures::of);
        if (hasVoltages(planSteps)) {
            table.figure("MVAr", (flow, index) -> at(flow.flowsMvar(), index), Figures::of);
        }
        table.figure("Rating", (flow, index) -> limits.rating(index) * grid.baseMva(), Figures::of);
        Column<Integer> loading = table.addColumn(index -> table.flow
                        .map(flow -> flow.open().contains(index + 1)
                                ? "open"
                                : Phrases.percent(flow.loadingsPercent().get(index)))
                        .orElse("–"))
                .setComparator((one, other) -> table.flow
                        .map(flow -> StateSummary.heaviestFirst(flow).compare(other, one))
                        .orElse(0));
        numeric(loading, "Loading");
        table.sort(GridSortOrder.desc(loading).build());
        return table;
    }

    static PartTable buses(PlanSteps planSteps, NetworkView drawing) {
        var grid = planSteps.grid();
        PartTable table = new PartTable("Buses", grid.buses().size(), Part::bus, drawing);
        table.named("Bus", index -> grid.busName(index).substring("bus ".length()));
        table.figure("Load MW", (flow, index) -> grid.bus(index).loadMw(), Figures::of);
        table.figure("Gen. MW", (flow, index) -> flow.generationMw().get(index), Figures::of);
        table.figure("Angle", (flow, index) -> flow.anglesDeg().get(index), degrees -> Figures.of(degrees) + "°");
        if (hasVoltages(planSteps)) {
            table.figure(
                    "Voltage",
                    (flow, index) -> at(flow.voltages(), index),
                    perUnit -> perUnit > 0 ? Figures.voltage(perUnit) : "dead");
        }
        return table;
    }

    void show(Optional<FlowReport> state, Set<Part> brokenParts) {
        flow = state;
        broken = brokenParts;
        getDataProvider().refreshAll();
    }

    private void named(String title, IntFunction<String> name) {
        addColumn(name::apply)
                .setHeader(title)
                .setComparator(Comparator.<Integer>naturalOrder())
                .setWidth("6rem")
                .setFlexGrow(2);
    }

    private void figure(
            String title, BiFunction<FlowReport, Integer, @Nullable Double> value, Function<Double, String> format) {
        Function<Integer, Optional<Double>> find = index -> flow.map(state -> value.apply(state, index));
        numeric(
                addColumn(index -> find.apply(index).map(format).orElse("–"))
                        .setComparator(Comparator.<Integer>comparingDouble(
                                index -> find.apply(index).orElse(0.0))),
                title);
    }

    private static void numeric(Column<Integer> column, String title) {
        column.setHeader(title).setTextAlign(ColumnTextAlign.END).setWidth("4.9rem");
    }

    private static boolean hasVoltages(PlanSteps planSteps) {
        return planSteps
                .result()
                .model()
                .map(Model::named)
                .filter(Model::hasVoltages)
                .isPresent();
    }

    private static @Nullable Double at(@Nullable List<Double> values, int index) {
        return values == null ? null : values.get(index);
    }
}
