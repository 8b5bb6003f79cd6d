package gridstep.ui;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.segment;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.markdown.Markdown;
import com.vaadin.flow.router.Route;
import gridstep.storage.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The pages of docs/, which the build packs, so that a server with no way to the internet has its manual. */
@Route(value = Links.MANUAL + "/:id", layout = MainLayout.class)
public class ManualScreen extends Screen {
    /** Where the pages and their images are served from. */
    private static final String FOLDER = "docs/";

    private static final List<String> CONTENTS = List.of(
            "operators",
            "relief",
            "lab",
            "requests",
            "files",
            "imports",
            "switches",
            "transition",
            "topology",
            "flows",
            "study",
            "server",
            "api");

    @Override
    protected void build() {
        String page = text(id()).orElseThrow(() -> Refusal.notFound("page of the manual"));
        Div contents = box("row contents");
        CONTENTS.forEach(name -> text(name)
                .ifPresent(other -> contents.add(segment(Links.MANUAL + "/" + name, title(other), name.equals(id())))));
        add(
                heading(titled(title(page))),
                contents,
                box("card manual", new Markdown(linked(page.substring(page.indexOf('\n'))))));
    }

    private static String title(String page) {
        return page.substring("# ".length(), page.indexOf('\n'));
    }

    /** Links between pages become addresses here. One to any other file of the sources becomes plain text. */
    private static String linked(String page) {
        return page.replaceAll("]\\(([a-z-]+)\\.md[^)]*\\)", "](" + Links.MANUAL + "/$1)")
                .replace("](images/", "](" + FOLDER + "images/")
                .replaceAll("\\[([^]]*)]\\((\\.\\./|#)[^)]*\\)", "$1");
    }

    private static Optional<String> text(String name) {
        if (!name.matches("[a-z-]+")) {
            return Optional.empty();
        }
        try (InputStream file =
                ManualScreen.class.getResourceAsStream("/META-INF/resources/" + FOLDER + name + ".md")) {
            return file == null ? Optional.empty() : Optional.of(new String(file.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
