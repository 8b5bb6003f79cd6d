package gridstep.ui.admin;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import gridstep.account.Audit;
import gridstep.account.AuditView;
import gridstep.report.Phrases;
import gridstep.ui.MainLayout;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Pager;
import gridstep.ui.widget.Table;

/** Who did what, the newest first. */
@Route(value = AdminScreen.AUDIT, layout = MainLayout.class)
public class AuditScreen extends AdminScreen {
    private final Audit audit;

    AuditScreen(Audit audit) {
        this.audit = audit;
    }

    @Override
    protected void build() {
        TextField search = Pager.searchBox("Search the log");
        head("Audit log", search);
        Table<AuditView> table = new Table<AuditView>("Audit log")
                .text("Time", entry -> Phrases.time(entry.at()))
                .text("User", AuditView::user)
                .text("Action", AuditView::action)
                .component("Detail", entry -> box("cell", new Span(entry.detail()), words("remark", entry.subject())));
        add(new Pager<>(
                        table,
                        paging -> audit.list(Visitor.actor(), search.getValue(), paging),
                        () -> placeholder("No entry matches", "Try fewer words."))
                .filteredBy(search));
    }
}
