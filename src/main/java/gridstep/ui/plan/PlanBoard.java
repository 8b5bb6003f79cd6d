package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.quietButton;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.tabs.Tab;
import gridstep.report.Download;
import gridstep.report.Figures;
import gridstep.report.FindingRow;
import gridstep.report.FindingTable;
import gridstep.report.OutageTable;
import gridstep.report.Phrases;
import gridstep.report.PlanSteps;
import gridstep.report.Step;
import gridstep.report.Worth;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Part;
import gridstep.ui.widget.Tabbed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A result in full: the verdict and the orders above, the drawing and its timeline beside the figures. */
public final class PlanBoard extends Div {
    private final PlanSteps planSteps;
    private final List<Order> orders;
    private final Player player;
    private final Tabbed panel = new Tabbed();
    private final Div chartPage = new Div();
    private final Tab chartTab;
    private final Map<String, NativeButton> orderCards = new HashMap<>();
    private final JobLinks links;
    private Place place = Place.START;
    private List<Step> steps = List.of();
    private Optional<StepCharts> charts = Optional.empty();

    /** Which order is shown, and which of its steps. */
    public record Place(String order, int step) {
        public static final Place START = new Place(Order.OWN, 0);
    }

    public PlanBoard(PlanSteps planSteps, NetworkView drawing, JobLinks links) {
        this.planSteps = planSteps;
        this.links = links;
        Result result = planSteps.result();
        orders = result.transition().map(plan -> Order.all(planName(), plan)).orElse(List.of());
        player = new Player(planSteps, drawing);
        StepPanel stepPanel = new StepPanel(planSteps.grid(), player, drawing, true);
        player.onStep(step -> {
            place = new Place(place.order(), step.number());
            stepPanel.show(planSteps, step);
            charts.ifPresent(shown -> shown.mark(step.number()));
        });
        panel.page("Step", stepPanel);
        Tab checks = panel.page("Checks", new Checks(planSteps, this::draw, links));
        addOutages();
        addTables(drawing);
        chartTab = panel.page("Charts", chartPage);
        chartTab.setVisible(result.target().isPresent());
        panel.addSelectedChangeListener(change -> chartIfShown());
        Div shortcuts = box("row", quietButton("All checks", () -> panel.setSelectedTab(checks)));
        new FindingTable(planSteps)
                .worst()
                .ifPresent(worst -> shortcuts.addComponentAsFirst(quietButton("Draw the worst finding", () -> {
                    panel.setSelectedTab(checks);
                    draw(worst);
                })));
        addComparisons(shortcuts);
        setClassName("board");
        add(summary(shortcuts), new NextSteps(planSteps, links), box("workspace", player, panel));
    }

    /** FindingTable are those of the result's own plan, whichever order is shown. */
    private void draw(FindingRow finding) {
        if (place.order().equals(Order.OWN)) {
            player.goTo(finding.step());
        } else {
            show(new Place(Order.OWN, finding.step()));
        }
        player.explain(steps.get(finding.step()), finding.state());
    }

    private void addOutages() {
        List<OutageTable> tables = OutageTable.all(planSteps);
        if (tables.isEmpty()) {
            return;
        }
        OutagePanel outages = new OutagePanel(planSteps, tables, this::draw, links.download(Download.OUTAGES));
        Tab tab = panel.page("N-1", outages);
        player.onStep(step -> outages.follow(place.order().equals(Order.OWN) ? step.number() : 0));
        if (planSteps.result().outages().isPresent()) {
            panel.setSelectedTab(tab);
        }
    }

    private void addComparisons(Div shortcuts) {
        Result result = planSteps.result();
        Div page = box("stack");
        Optional<Worth> worth = Worth.of(planSteps.request(), result).filter(any -> Worth.hasTradeOff(result));
        worth.ifPresent(found -> page.add(new TradeOffPanel(found, result.tradeOff(), links.run())));
        if (!orders.isEmpty()) {
            page.add(comparison(), ScoreTable.glossary());
        }
        if (page.getComponentCount() > 0) {
            Tab tab = panel.page("Compare", page);
            worth.ifPresent(any -> shortcuts.add(quietButton("Fewer changes", () -> panel.setSelectedTab(tab))));
        }
    }

    /** An order that the result does not have gives way to its own plan. */
    public void show(Place wanted) {
        Optional<Order> order = orders.stream()
                .filter(one -> one.key().equals(wanted.order()) && one.isScored())
                .findFirst();
        place = new Place(order.map(Order::key).orElse(Order.OWN), wanted.step());
        steps = order.map(one -> planSteps.steps(one.batches())).orElseGet(planSteps::steps);
        orderCards.forEach((key, card) ->
                card.getElement().setAttribute("aria-pressed", String.valueOf(key.equals(place.order()))));
        charts = Optional.empty();
        player.load(planSteps, steps, wanted.step());
        chartIfShown();
    }

    public void onMove(Consumer<Place> listener) {
        player.onStep(step -> listener.accept(place));
    }

    private String planName() {
        return planSteps.request().task() == Task.CHECK ? "The given plan" : "Gridstep's plan";
    }

    private void addTables(NetworkView drawing) {
        PartTable branches = PartTable.branches(planSteps, drawing);
        PartTable buses = PartTable.buses(planSteps, drawing);
        Tab branchTab = panel.add("Branches", branches);
        Tab busTab = panel.add("Buses", buses);
        drawing.onPick((part, pointed) -> panel.setSelectedTab(part.isBranch() ? branchTab : busTab));
        player.onFlow(flow -> {
            Set<Part> broken = flow.stream()
                    .flatMap(state -> state.violations().stream())
                    .map(violation -> Part.of(violation, planSteps.grid()))
                    .collect(Collectors.toSet());
            branches.show(flow, broken);
            buses.show(flow, broken);
        });
    }

    /** Charts need every step's power flow, so they wait until they are looked at. */
    private void chartIfShown() {
        if (charts.isEmpty() && chartTab.isSelected()) {
            StepCharts made = new StepCharts(planSteps, steps, player::goTo);
            made.mark(place.step());
            charts = Optional.of(made);
            chartPage.removeAll();
            chartPage.add(made);
        }
    }

    private Component comparison() {
        Div comparison = section("Orders", ScoreTable.of(orders));
        double moved = Phrases.shiftMw(planSteps.result().transition().orElseThrow());
        if (moved > 0) {
            comparison.add(hint(planName() + " moves " + Figures.of(moved) + " MW of generation between its batches."
                    + " Close-then-open and one-by-one switch at the target's dispatch."));
        }
        return comparison;
    }

    private Component summary(Div shortcuts) {
        Div verdict = Headline.verdict(planName(), planSteps);
        verdict.add(shortcuts);
        Div summary = box("summary", verdict);
        Headline.worth(planSteps.request(), planSteps.result()).ifPresent(summary::add);
        if (!orders.isEmpty()) {
            Div cards = box("orders", orders.stream().map(this::card).toArray(Component[]::new));
            cards.getElement().setAttribute("role", "group").setAttribute("aria-label", "Orders to step through");
            summary.add(cards);
        }
        return summary;
    }

    private Component card(Order order) {
        NativeButton card = new NativeButton();
        card.setClassName("order");
        card.add(Headline.score(
                order,
                order.key().equals(Order.OWN)
                        ? planSteps.result().transition().orElseThrow().verdict()
                        : null));
        card.setEnabled(order.isScored());
        card.addClickListener(click -> {
            show(new Place(order.key(), 0));
            if (order.violates()) {
                player.goToWorst();
            }
        });
        orderCards.put(order.key(), card);
        return card;
    }
}
