package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import gridstep.grid.Label;
import gridstep.report.PlanSteps;
import gridstep.report.Step;
import gridstep.report.SwitchgearSteps;
import gridstep.ui.widget.Attempts;
import gridstep.ui.widget.SvgImage;
import java.util.List;
import java.util.Optional;

/** A step down to its breakers and disconnectors, with each substation that it acts on. */
final class SwitchgearPanel {
    private SwitchgearPanel() {}

    /** Empty unless the step operates switchgear. */
    static Optional<Component> of(PlanSteps planSteps, Step step) {
        if (!step.switches()) {
            return Optional.empty();
        }
        SwitchgearSteps switchgear = new SwitchgearSteps(planSteps);
        List<Label> levels = switchgear.levels(step);
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        OrderedList operations = new OrderedList();
        switchgear.operations(step).forEach(operation -> operations.add(new ListItem(operation.text())));
        Div drawings = new Div();
        Attempts.run(
                () -> {
                    List<String> diagrams = switchgear.diagrams(step);
                    for (int index = 0; index < diagrams.size(); index++) {
                        String name = levels.get(index).text();
                        drawings.add(
                                hint(name + ", after this step"),
                                new SvgImage(diagrams.get(index), "Single-line diagram of " + name));
                    }
                },
                drawings);
        return Optional.of(section("Switchgear", operations, drawings));
    }
}
