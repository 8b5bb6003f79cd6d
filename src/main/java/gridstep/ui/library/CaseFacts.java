package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;

import com.vaadin.flow.component.Component;
import gridstep.library.CaseView;
import gridstep.ui.widget.Tone;

/** A case's particulars in words. */
final class CaseFacts {
    private CaseFacts() {}

    static String audience(CaseView view) {
        return switch (view.visibility()) {
            case PRIVATE -> "Private";
            case GROUP -> view.groupName() == null ? "Private" : "Shared with " + view.groupName();
            case EVERYONE -> "Shared with everyone";
        };
    }

    static Component tags(CaseView view) {
        return box(
                "row tags",
                view.tags().stream().map(tag -> badge(Tone.NEUTRAL, tag)).toArray(Component[]::new));
    }
}
