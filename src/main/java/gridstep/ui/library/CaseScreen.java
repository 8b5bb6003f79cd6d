package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.buttonLink;
import static gridstep.ui.widget.Blocks.heading;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.placeholder;
import static gridstep.ui.widget.Blocks.primaryLink;
import static gridstep.ui.widget.Blocks.quietButton;
import static gridstep.ui.widget.Blocks.words;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.router.Route;
import gridstep.account.Groups;
import gridstep.account.Role;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.job.JobFilter;
import gridstep.job.Jobs;
import gridstep.library.CaseFiles;
import gridstep.library.CaseView;
import gridstep.library.Library;
import gridstep.library.Uploads;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.result.FlowReport;
import gridstep.ui.Drawings;
import gridstep.ui.Links;
import gridstep.ui.MainLayout;
import gridstep.ui.Screen;
import gridstep.ui.Visitor;
import gridstep.ui.job.JobTables;
import gridstep.ui.widget.Attempts;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Pager;
import gridstep.ui.widget.Scene;
import gridstep.ui.widget.Tabbed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One case: its drawing, its health, its files and its jobs. */
@Route(value = Links.CASES + "/:id", layout = MainLayout.class)
public class CaseScreen extends Screen {
    /** A dispatch that misses the load by more than this share is a placeholder, and its flows would mislead. */
    private static final double MOST_IMBALANCE = 0.2;

    private final Library library;
    private final CaseFiles files;
    private final Uploads uploads;
    private final Groups groups;
    private final Jobs jobs;
    private final Drawings drawings;
    private boolean showsFiles;

    CaseScreen(Library library, CaseFiles files, Uploads uploads, Groups groups, Jobs jobs, Drawings drawings) {
        this.library = library;
        this.files = files;
        this.uploads = uploads;
        this.groups = groups;
        this.jobs = jobs;
        this.drawings = drawings;
    }

    @Override
    protected void build() {
        CaseView view = library.get(Visitor.actor(), id());
        CaseData data = files.data(Visitor.actor(), id(), null);
        Tabbed panel = new Tabbed();
        panel.page("Overview", box("stack", about(view), new HealthReport(data)));
        Tab filesTab =
                panel.page("Files", new CaseFilesPanel(view, data.source().isPresent(), uploads, () -> {
                    showsFiles = true;
                    rebuild();
                }));
        data.source()
                .filter(source -> !data.grid().switchgear().levels().isEmpty())
                .ifPresent(source -> panel.page("Substations", new SubstationsPanel(data.grid(), source)));
        panel.page("Jobs", jobs());
        if (showsFiles) {
            panel.setSelectedTab(filesTab);
        }
        fillWindow();
        add(heading(titled(Links.CASES, "Cases", view.name()), actions(view)), box("workspace", stage(data), panel));
    }

    /** A case on which nothing can run still has its page, so that it can be mended or deleted. */
    private Component stage(CaseData data) {
        Div stage = box("stage");
        Attempts.run(() -> stage.add(drawn(data)), stage);
        return stage;
    }

    private List<Component> drawn(CaseData data) {
        NetworkView drawing = drawings.ofCase(id(), data.grid());
        Optional<FlowReport> flow = isDispatched(data.grid())
                ? Engine.run(Request.of(Task.FLOW), data).flow()
                : Optional.empty();
        drawing.show(flow.map(Scene::of)
                .orElseGet(() -> Scene.of(data.grid().topology().openRows())));
        Div caption = box(
                "pointer",
                words(
                        "hint",
                        flow.isPresent()
                                ? "Flows under the case's own dispatch."
                                : "The case's own dispatch gives no flows worth showing. A job finds one."),
                quietButton("Reset the layout", () -> {
                    files.keepLayout(Visitor.actor(), id(), null);
                    rebuild();
                }));
        return List.of(box("sheet", drawing), caption);
    }

    private static boolean isDispatched(Grid grid) {
        Network network = new Network(grid);
        double load = Arrays.stream(network.activeDemand()).sum() * grid.baseMva();
        double output = Arrays.stream(network.generators())
                .mapToDouble(index -> grid.generator(index).outputMw())
                .sum();
        return network.isRadial(grid.topology()) || Math.abs(output - load) <= MOST_IMBALANCE * Math.abs(load);
    }

    private Component[] actions(CaseView view) {
        List<Component> actions = new ArrayList<>();
        if (view.editable()) {
            CasePrompts prompts = new CasePrompts(view, library, this::rebuild);
            actions.add(button("Edit", prompts::edit));
            actions.add(button("Share", () -> prompts.share(groups.list(Visitor.actor()))));
            actions.add(button("Delete", prompts::delete));
        }
        if (Visitor.is(Role.PLANNER)) {
            if (!view.series().isEmpty()) {
                actions.add(buttonLink(Links.STUDIES + "?case=" + id(), "New study"));
            }
            actions.add(primaryLink(Links.toNewJob(id()), "New job"));
        }
        return actions.toArray(Component[]::new);
    }

    private static Component about(CaseView view) {
        return box(
                "section",
                new Paragraph(view.description()),
                hint("Version " + view.latest().number() + " · " + view.owner().displayName() + " · "
                        + CaseFacts.audience(view)),
                CaseFacts.tags(view));
    }

    private Component jobs() {
        return new Pager<>(
                JobTables.brief(),
                paging -> jobs.list(
                        Visitor.actor(), JobFilter.of(JobFilter.Scope.MINE).onCase(id()), paging),
                () -> placeholder(
                        "You have no job on this case", "New job finds its best topology, and the way there."));
    }
}
