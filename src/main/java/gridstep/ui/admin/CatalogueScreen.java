package gridstep.ui.admin;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import gridstep.library.Catalogue;
import gridstep.library.CatalogueEntry;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Attempts;
import gridstep.ui.widget.Prompt;
import gridstep.ui.widget.Table;

/** The public cases that can be installed. */
@Route(value = AdminScreen.CATALOGUE, layout = MainLayout.class)
public class CatalogueScreen extends AdminScreen {
    private static final int KILOBYTE = 1000;

    private final Catalogue catalogue;

    CatalogueScreen(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    protected void build() {
        head("Catalogue");
        Table<CatalogueEntry> table = new Table<CatalogueEntry>("Public cases")
                .component("Case", CatalogueScreen::name)
                .component(
                        "Source and terms",
                        entry -> box("cell", new Span(entry.source()), words("remark", entry.licence())))
                .number("Size", entry -> entry.size() / KILOBYTE + " kB")
                .actions(entry -> entry.caseId() == null
                        ? button("Install", () -> install(entry))
                        : new Anchor(Links.toCase(entry.caseId()), "Open"));
        add(
                hint(
                        "These are other people's data, under their own terms. Installing one fetches it, checks its SHA-256, and shares it with everyone."),
                box("card", table.rows(catalogue.list(Visitor.actor()))));
    }

    private static Component name(CatalogueEntry entry) {
        Anchor source = new Anchor(entry.address().toString(), entry.name());
        source.setTitle("SHA-256 " + entry.sha256());
        return box("cell", source, words("remark", entry.description()));
    }

    private void install(CatalogueEntry entry) {
        Div trouble = new Div();
        if (Attempts.run(() -> catalogue.install(Visitor.actor(), entry.name()), trouble)) {
            rebuild();
        } else {
            new Prompt(entry.name() + " was not installed", trouble).open();
        }
    }
}
