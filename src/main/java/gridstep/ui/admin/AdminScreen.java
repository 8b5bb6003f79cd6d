package gridstep.ui.admin;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.segment;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import gridstep.account.Role;
import gridstep.storage.Refusal;
import gridstep.ui.Links;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import java.util.function.BiFunction;

/** A page of the administration, under the links to the others. */
abstract class AdminScreen extends Screen {
    static final String GROUPS = Links.ADMIN + "/groups";
    static final String CATALOGUE = Links.ADMIN + "/catalogue";
    static final String AUDIT = Links.ADMIN + "/audit";

    /** Adds the heading, which is named after the link that is current. */
    final void head(String title, Component... tools) {
        if (!Visitor.is(Role.ADMINISTRATOR)) {
            throw Refusal.forbidden("This page is for administrators.");
        }
        BiFunction<String, String, Anchor> link = (address, name) -> segment(address, name, name.equals(title));
        add(
                box(
                        "segments",
                        link.apply(Links.ADMIN, "Users"),
                        link.apply(GROUPS, "Groups"),
                        link.apply(CATALOGUE, "Catalogue"),
                        link.apply(AUDIT, "Audit log")),
                heading(titled(title), tools));
    }
}
