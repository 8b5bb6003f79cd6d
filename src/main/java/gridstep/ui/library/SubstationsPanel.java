package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Image;
import gridstep.format.exchange.ExchangeFile;
import gridstep.grid.Grid;
import gridstep.grid.Label;
import gridstep.grid.Switchgear;
import gridstep.ui.widget.Attempts;
import java.util.Base64;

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

    /** As an image, in which nothing from the file can run. */
    private static Image diagram(Grid grid, ExchangeFile source, Label level) {
        byte[] svg = source.export(grid, export -> export.diagram(level.id())).getBytes(UTF_8);
        Image image = new Image(
                "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg),
                "Single-line diagram of " + level.text());
        image.setWidthFull();
        image.getStyle().setBackground("white");
        return image;
    }
}
