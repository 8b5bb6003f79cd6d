package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import gridstep.report.FindingRow;
import gridstep.report.OutageTable;
import gridstep.report.PlanSteps;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** N-1: the moments that were examined, and for one of them every outage that breaks a limit. */
final class OutagePanel extends Div {
    private final PlanSteps planSteps;
    private final List<OutageTable> tables;
    private final Consumer<FindingRow> draw;
    private final Select<Integer> moment = new Select<>();
    private final Div shown = box("section");

    /** @param tables at least one */
    OutagePanel(PlanSteps planSteps, List<OutageTable> tables, Consumer<FindingRow> draw, Component download) {
        this.planSteps = planSteps;
        this.tables = tables;
        this.draw = draw;
        moment.setAriaLabel("Moment");
        moment.setItems(IntStream.range(0, tables.size()).boxed().toList());
        moment.setItemLabelGenerator(index ->
                tables.get(index).name() + ": " + tables.get(index).outages().insecureOutages() + " insecure");
        moment.addValueChangeListener(change -> show(tables.get(change.getValue())));
        moment.setValue(0);
        moment.setVisible(tables.size() > 1);
        setClassName("section");
        add(box("row spread", moment, download), shown);
    }

    /** Goes to the last moment that was examined by this step of the plan. */
    void follow(int step) {
        moment.setValue((int) Math.max(
                0,
                tables.stream().filter(table -> table.step().number() <= step).count() - 1));
    }

    private void show(OutageTable table) {
        List<FindingRow> rows = table.rows(planSteps);
        shown.removeAll();
        shown.add(new Paragraph(planSteps.phrases().outages(table.outages())));
        if (!rows.isEmpty()) {
            shown.add(
                    hint("Click a row to draw the outage. The limits are the emergency ones."),
                    FindingViews.outages(rows, draw));
        }
    }
}
