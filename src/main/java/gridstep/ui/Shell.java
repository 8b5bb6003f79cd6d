package gridstep.ui;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Inline;
import com.vaadin.flow.server.AppShellSettings;
import java.util.List;
import java.util.Map;

/** The document around every page. Styles are plain files, since a theme would need Node to build. */
public class Shell implements AppShellConfigurator {
    @Override
    public void configurePage(AppShellSettings settings) {
        settings.setPageTitle("Gridstep");
        settings.addLink("icons/gridstep.svg", Map.of("rel", "icon", "type", "image/svg+xml"));
        settings.addLink("stylesheet", "webjars/uplot/1.6.30/dist/uPlot.min.css");
        for (String sheet : List.of("tokens", "frame", "blocks", "lists", "network", "plan", "timeline", "form")) {
            settings.addLink("stylesheet", "frontend/styles/" + sheet + ".css");
        }
        settings.addInlineWithContents("<script src=\"frontend/theme.js\"></script>", Inline.Wrapping.NONE);
    }
}
