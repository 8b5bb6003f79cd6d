package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import gridstep.format.exchange.ExchangeFile;
import gridstep.grid.Grid;
import gridstep.grid.Label;
import gridstep.grid.Switchgear;
import gridstep.ui.widget.Attempts;
import gridstep.ui.widget.SvgImage;

/** The single-line diagram of any of a case's node-breaker voltage levels, as the file has it. */
final class SubstationsPanel extends Div {
    private final Div drawing = box("section");

    SubstationsPanel(Grid grid, ExchangeFile source) {
        ComboBox<Label> level = new ComboBox<>("Voltage level");
        level.setItems(
                grid.switchgear().levels().stream().map(Switchgear.Level::label).toList());
        level.setItemLabelGenerator(Label::text);
        level.addValueChangeListener(chosen -> {
            drawing.removeAll();
            level.getOptionalValue()
                    .ifPresent(label -> Attempts.run(() -> drawing.add(diagram(grid, source, label)), drawing));
        });
        setClassName("stack");
        add(level, hint("Breakers are squares. A disconnector is closed where it has a cross."), drawing);
    }

    private static SvgImage diagram(Grid grid, ExchangeFile source, Label level) {
        return new SvgImage(
                source.export(grid, export -> export.diagram(level.id())), "Single-line diagram of " + level.text());
    }
}
