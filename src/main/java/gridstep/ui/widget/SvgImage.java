package gridstep.ui.widget;

import com.vaadin.flow.component.html.Image;
import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** A drawing that was made from a user's file. As an image, nothing in it can run. */
public final class SvgImage extends Image {
    public SvgImage(String svg, String description) {
        super(
                "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8)),
                description);
        setWidthFull();
        getStyle().setBackground("white");
    }
}
