package gridstep.ui.job;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.segment;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import gridstep.account.Role;
import gridstep.job.JobFilter;
import gridstep.job.JobFilter.Scope;
import gridstep.job.JobView;
import gridstep.job.Jobs;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.widget.Pager;
import gridstep.ui.widget.Polling;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The user's own jobs, those shared with them, and those that wait for their approval. */
@Route(value = Links.JOBS, layout = MainLayout.class)
public class JobListScreen extends Screen {
    private static final int POLL_MILLIS = 3000;

    private final Jobs jobs;
    private final JobDigests digests;

    JobListScreen(Jobs jobs, JobDigests digests) {
        this.jobs = jobs;
        this.digests = digests;
    }

    @Override
    protected void build() {
        Scope usual = Visitor.is(Role.PLANNER) ? Scope.MINE : Scope.SHARED;
        Scope scope = Arrays.stream(Scope.values())
                .filter(one -> query("show").equals(Optional.of(key(one))))
                .findFirst()
                .orElse(usual);
        Div scopes = box("segments", link(Scope.MINE, "Mine", scope), link(Scope.SHARED, "Shared with me", scope));
        if (Visitor.is(Role.APPROVER)) {
            scopes.add(link(Scope.SUBMITTED, "To approve", scope));
        }
        TextField search = Pager.searchBox("Search by title, case or number");
        Pager<JobView> list = new Pager<>(
                        JobTables.full(digests),
                        paging -> jobs.list(Visitor.actor(), JobFilter.of(scope).matching(search.getValue()), paging),
                        () -> search.isEmpty() ? nothing(scope) : placeholder("No job matches", "Try fewer words."))
                .filteredBy(search);
        Polling.whileShown(list, POLL_MILLIS, list::refresh);
        add(heading(titled("Jobs"), search, scopes), list);
    }

    private static Anchor link(Scope scope, String name, Scope current) {
        return segment(Links.JOBS + "?show=" + key(scope), name, scope == current);
    }

    private static String key(Scope scope) {
        return scope.name().toLowerCase(Locale.ROOT);
    }

    private static Component nothing(Scope scope) {
        return switch (scope) {
            case MINE ->
                placeholder(
                        "You have no job yet",
                        "Choose a case, and start one with New job.",
                        buttonLink(Links.CASES, "Go to the cases"));
            case SHARED ->
                placeholder(
                        "No job is shared with you",
                        "Jobs that others share, and approved plans, appear here if you can see their case.");
            case SUBMITTED ->
                placeholder("Nothing awaits your approval", "Plans appear here when their planners submit them.");
        };
    }
}
