package gridstep.ui.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A line chart against limits; see frontend/chart.js. */
@Tag("gridstep-chart")
public final class Chart extends Component {

    /** @param values one for each label; null leaves a gap */
    public record Line(String name, List<? extends @Nullable Double> values) {

        public Line {
            values = Wire.rounded(values);
        }

        public static Line level(String name, double value, int points) {
            return new Line(name, Collections.nCopies(points, value));
        }
    }

    private record Plot(String title, String unit, List<String> labels, List<Line> lines, List<Line> limits) {}

    /** @param labels of the points along the horizontal axis */
    public Chart(String title, String unit, List<String> labels, List<Line> lines, List<Line> limits) {
        getElement().setProperty("plot", Wire.json(new Plot(title, unit, labels, lines, limits)));
        getElement().setAttribute("role", "figure").setAttribute("aria-label", title);
        addAttachListener(attach -> attach.getUI().getPage().addJsModule("context://frontend/chart.js"));
    }

    /** Shades the point with this index. */
    public void mark(int index) {
        getElement().setProperty("marker", index);
    }

    /** The listener gets the index of a point that is clicked. */
    public void onChoose(IntConsumer listener) {
        getElement()
                .addEventListener(
                        "choose",
                        event -> listener.accept((int) event.getEventData().getNumber("event.detail")))
                .addEventData("event.detail");
    }
}
