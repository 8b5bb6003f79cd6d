package gridstep.ui.form;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;

import com.fasterxml.jackson.databind.node.TextNode;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import gridstep.grid.Series;
import gridstep.task.CaseData;
import gridstep.task.Field;
import gridstep.ui.widget.Chart;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The case's own loads, or a step of one of its series, which is chosen on the load curve. */
final class LoadChoice extends Div {
    private final CaseData own;
    private final Select<Scenarios> source = new Select<>();
    private final TextField step = new TextField("Step");
    private final Div curve = new Div();
    private final List<Entry> entries;
    private Optional<Chart> chart = Optional.empty();
    private CaseData data;

    LoadChoice(CaseData own, List<Scenarios> offered) {
        this.own = own;
        data = own;
        source.setLabel("Loads");
        source.setEmptySelectionAllowed(true);
        source.setEmptySelectionCaption("The case's own");
        source.setItems(offered);
        source.setItemLabelGenerator(one -> one == null ? "The case's own" : one.name());
        source.setManualValidation(true);
        source.addValueChangeListener(change -> plot());
        step.setManualValidation(true);
        entries = List.of(
                new Entry(
                        List.of(Field.SERIES.name()),
                        Entries.ALL.tasks(),
                        source,
                        () -> source.isEmpty()
                                ? null
                                : TextNode.valueOf(source.getValue().id()),
                        value -> source.setValue(offered.stream()
                                .filter(one -> one.id().equals(value.asText()))
                                .findFirst()
                                .orElse(null))),
                new Entry(
                        List.of(Field.STEP.name()),
                        Entries.ALL.tasks(),
                        step,
                        () -> source.isEmpty() ? null : Notation.number(step.getValue()),
                        value -> step.setValue(value.asText("1"))));
        setVisible(!offered.isEmpty());
        add(box("loads", source, step), curve);
    }

    List<Entry> entries() {
        return entries;
    }

    /** The case with the chosen series. */
    CaseData data() {
        return data;
    }

    void refresh() {
        step.setVisible(!source.isEmpty());
        chart.ifPresent(shown -> shown.mark(Notation.number(step.getValue()).asInt() - 1));
    }

    private void plot() {
        curve.removeAll();
        chart = Optional.empty();
        data = own;
        if (source.isEmpty()) {
            return;
        }
        Series series = source.getValue().series().get();
        data = own.withSeries(series);
        List<String> labels = IntStream.range(0, series.steps().size())
                .mapToObj(index -> series.steps().get(index).time().isEmpty()
                        ? String.valueOf(index + 1)
                        : series.steps().get(index).time())
                .toList();
        List<Double> loads = series.steps().stream().map(this::totalLoad).toList();
        Chart plotted = new Chart("Total load", "MW", labels, List.of(new Chart.Line("Load", loads)), List.of());
        plotted.onChoose(index -> step.setValue(String.valueOf(index + 1)));
        chart = Optional.of(plotted);
        curve.add(plotted, hint("Click the curve to choose a step."));
    }

    private double totalLoad(Series.Step scenario) {
        return own.grid().buses().stream()
                .mapToDouble(bus -> scenario.loadMw().getOrDefault(bus.number(), scenario.scale() * bus.loadMw()))
                .sum();
    }
}
