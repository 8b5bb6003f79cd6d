package gridstep.ui.widget;

import static gridstep.ui.widget.Blocks.box;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.component.tabs.TabSheetVariant;

/** The panel beside a drawing: tabs, each with content that scrolls by itself. */
public final class Tabbed extends TabSheet {

    public Tabbed() {
        addClassName("panel");
        addThemeVariants(TabSheetVariant.LUMO_TABS_SMALL, TabSheetVariant.LUMO_NO_PADDING);
    }

    public Tab page(String title, Component... content) {
        Div page = box("scroll", content);
        // Whatever scrolls must be reachable by keyboard.
        page.getElement().setAttribute("tabindex", "0");
        return add(title, page);
    }
}
