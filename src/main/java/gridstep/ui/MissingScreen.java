package gridstep.ui;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.primaryLink;

import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;

/** What an address that leads nowhere shows. */
public class MissingScreen extends Main implements HasErrorParameter<NotFoundException> {
    private static final int NOT_FOUND = 404;

    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<NotFoundException> parameter) {
        removeAll();
        setClassName("entrance");
        add(box(
                "card",
                new H1("No such page"),
                hint("Check the address, or start from the library."),
                primaryLink(Links.CASES, "Go to the cases")));
        return NOT_FOUND;
    }
}
