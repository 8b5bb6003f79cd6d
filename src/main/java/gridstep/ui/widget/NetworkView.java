package gridstep.ui.widget;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import elemental.json.JsonObject;
import gridstep.grid.Bus;
import gridstep.grid.Coordinates;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.report.Placement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The drawing of a grid; see frontend/network/network.js. */
@Tag("gridstep-network")
public final class NetworkView extends Component {
    private final Grid grid;

    /** @param coordinates absent if the browser is to compute a layout */
    public NetworkView(Grid grid, Limits limits, Optional<Coordinates> coordinates) {
        this.grid = grid;
        getElement().setProperty("sketch", Wire.json(Sketch.of(grid, limits, coordinates)));
        addAttachListener(attach -> attach.getUI().getPage().addJsModule("context://frontend/network/network.js"));
        // The element chooses what the user picks by itself. Unless that is recorded, a later choice may seem no
        // change.
        onPick((part, pointed) -> getElement().setProperty("chosen", Wire.json(part)));
    }

    public void show(Scene scene) {
        getElement().setProperty("scene", scene.json(grid));
    }

    /** Highlights a part, or none, and brings it into view. */
    public void choose(@Nullable Part part) {
        getElement().setProperty("chosen", Wire.json(part));
    }

    /** The listener gets the part, and whether it was clicked rather than searched for. */
    public void onPick(BiConsumer<Part, Boolean> listener) {
        listen("pick", detail -> {
            Part part = new Part(detail.getString("kind"), (int) detail.getNumber("index"));
            int count = part.isBranch() ? grid.branches().size() : grid.buses().size();
            if (part.index() >= 0 && part.index() < count) {
                listener.accept(part, detail.getBoolean("pointed"));
            }
        });
    }

    /** The listener gets a layout that the browser has computed, or the user adjusted. */
    public void onLayout(Consumer<Coordinates> listener) {
        listen("layout", detail -> {
            Map<Integer, Coordinates.Position> positions = new HashMap<>();
            for (Bus bus : grid.buses()) {
                JsonObject at = detail.getObject(String.valueOf(bus.number()));
                positions.put(bus.number(), new Coordinates.Position(at.getNumber("x"), at.getNumber("y")));
            }
            listener.accept(Placement.fromScreen(positions));
        });
    }

    private void listen(String event, Consumer<JsonObject> listener) {
        getElement()
                .addEventListener(
                        event, fired -> listener.accept(fired.getEventData().getObject("event.detail")))
                .addEventData("event.detail");
    }
}
