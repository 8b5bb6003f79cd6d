package gridstep.ui;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.placeholder;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.HasDynamicTitle;
import gridstep.storage.Refusal;
import gridstep.ui.widget.Attempts;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A page inside the {@link MainLayout}. It is built afresh on each visit, and says why if that is refused. */
public abstract class Screen extends Div implements BeforeEnterObserver, HasDynamicTitle {
    private String title = "";
    private Map<String, List<String>> query = Map.of();
    private String id = "";

    /** Adds the page's content. */
    protected abstract void build();

    @Override
    public final void beforeEnter(BeforeEnterEvent event) {
        id = event.getRouteParameters().get("id").orElse("");
        query = event.getLocation().getQueryParameters().getParameters();
        rebuild();
    }

    @Override
    public final String getPageTitle() {
        return title.isEmpty() ? "Gridstep" : title + " · Gridstep";
    }

    protected final void rebuild() {
        removeAll();
        setClassName("page");
        try {
            build();
        } catch (RuntimeException failure) {
            boolean missing = Refusal.behind(failure)
                    .filter(refusal -> refusal.reason() == Refusal.Reason.NOT_FOUND)
                    .isPresent();
            removeAll();
            setClassName("page");
            add(
                    titled("This page cannot be shown"),
                    placeholder(
                            Attempts.describe(failure),
                            missing ? "It may have been deleted, or not be shared with you." : "",
                            buttonLink(Links.CASES, "Go to the cases")));
        }
    }

    /** The {@code :id} of the route. */
    protected final String id() {
        return id;
    }

    protected final Optional<String> query(String name) {
        return query.getOrDefault(name, List.of()).stream().findFirst();
    }

    /** The page's title, for its heading and for the browser's tab. */
    protected final H1 titled(String text) {
        title = text;
        return new H1(text);
    }

    /** A title after the link to the page above. */
    protected final Div titled(String aboveAddress, String above, String text) {
        return box("trail", new Anchor(aboveAddress, above), titled(text));
    }

    /** Gives the page the whole window, for a drawing. Others are a column that scrolls. */
    protected final void fillWindow() {
        addClassName("full");
    }
}
