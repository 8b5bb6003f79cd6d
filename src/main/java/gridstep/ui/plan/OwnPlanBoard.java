package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.quietButton;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import gridstep.report.PlanSteps;
import gridstep.task.CaseData;
import gridstep.task.Engine;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.result.Status;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import gridstep.ui.widget.NetworkView;
import gridstep.ui.widget.Part;
import gridstep.ui.widget.Tabbed;
import gridstep.ui.widget.Tone;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where users arrange the actions of a move themselves, and see each arrangement scored against the best. */
public final class OwnPlanBoard extends Div {
    /** These runs hold a page up, and take the server's own processor. */
    private static final double SECONDS = 3;

    private final PlanSteps job;
    private final CaseData data;
    private final Optional<TransitionReport> best;
    private final Player player;
    private final BatchEditor editor;
    private final StepPanel stepPanel;
    private final Div outcome = box("summary");
    private final Div scores = new Div();
    private final Div detour = box("row");
    private PlanSteps shown;

    /** @param job one with a plan */
    public OwnPlanBoard(PlanSteps job, CaseData data, NetworkView drawing) {
        this.job = job;
        this.data = data;
        shown = job;
        best = bestAtFixedDispatch();
        player = new Player(job, drawing);
        stepPanel = new StepPanel(job.grid(), player, drawing, false);
        player.onStep(step -> stepPanel.show(shown, step));
        Target target = job.result().target().orElseThrow();
        Arrangement obvious = best.map(Order::closeThenOpen)
                .filter(Order::isScored)
                .map(order -> Arrangement.of(target.initialOpen(), order.batches()))
                .orElse(Arrangement.closeThenOpen(target));
        editor = new BatchEditor(job.grid(), obvious, this::score);
        drawing.onPick((part, pointed) -> offerDetour(part));
        outcome.getElement().setAttribute("role", "status");
        Div shortcuts = box("row", quietButton("Start over", () -> editor.set(obvious)));
        best.ifPresent(plan -> shortcuts.add(quietButton(
                "Show the best order", () -> editor.set(Arrangement.of(target.initialOpen(), plan.batches())))));
        Tabbed panel = new Tabbed();
        panel.page(
                "Arrange",
                box(
                        "stack",
                        box(
                                "section",
                                hint(
                                        "Drag an action into another batch or between two, or use its arrows. Pick a branch in the drawing to switch it away and back."),
                                editor,
                                detour,
                                shortcuts),
                        stepPanel));
        panel.page("Scores", box("stack", scores, ScoreTable.glossary()));
        setClassName("board");
        add(outcome, box("workspace", player, panel));
        score(obvious);
    }

    /** The request that checks the present arrangement as fully as the job's own plan was. */
    public Request request() {
        return job.replay().check(editor.arrangement().given());
    }

    /** A user's plan is scored at the target's dispatch, so a plan that moves generators is no fair rival. */
    private Optional<TransitionReport> bestAtFixedDispatch() {
        Result result = job.result();
        boolean comparable = result.transition().orElseThrow().initialDispatchMw() == null
                && job.request().task() != Task.CHECK;
        return comparable
                ? result.transition()
                : Engine.run(quick(job.replay().planAgain(result.model().orElseThrow())), data)
                        .transition();
    }

    private static Request quick(Request request) {
        return request.without(Field.REVIEW).without(Field.VERIFY_AC).with(Field.TIME_LIMIT_SECONDS, SECONDS);
    }

    private void offerDetour(Part part) {
        detour.removeAll();
        if (part.isBranch()) {
            detour.add(button("Switch " + job.grid().branchName(part.index()) + " away and back", () -> {
                detour.removeAll();
                editor.set(editor.arrangement().detouring(part.index() + 1));
            }));
        }
    }

    private void score(Arrangement arrangement) {
        Request check = quick(job.replay().check(arrangement.given()));
        Result result = Engine.run(check, data);
        outcome.removeAll();
        scores.removeAll();
        boolean scored = result.transition().isPresent();
        stepPanel.setVisible(scored);
        if (!scored) {
            outcome.add(Headline.card(
                    Tone.BAD,
                    result.status() == Status.UNKNOWN ? "This order has no score" : "This order cannot be run",
                    "",
                    result.message().orElse("")));
            player.stop(arrangement.initialOpen());
            return;
        }
        shown = new PlanSteps(check, data, result);
        Verdict verdict = result.transition().get().verdict();
        Order own = Order.of("Your plan", result.transition().get());
        List<Order> orders = new ArrayList<>(List.of(own));
        best.ifPresent(plan -> orders.add(Order.of("Gridstep's", plan)));
        orders.add(Order.closeThenOpen(result.transition().get()));
        outcome.add(Headline.verdict("Your plan", shown), standing(own, orders.subList(1, orders.size()), check));
        outcome.add(box(
                "orders",
                orders.stream()
                        .map(order -> Headline.score(order, order.equals(own) ? verdict : null))
                        .toArray(Component[]::new)));
        scores.add(ScoreTable.of(orders));

        player.load(shown, shown.steps(), 0);
        player.goToWorst();
    }

    private static Component standing(Order own, List<Order> rivals, Request check) {
        Div lines = box("standing-lines");
        for (Order rival : rivals.stream().filter(Order::isScored).toList()) {
            PlanComparison.Standing standing = PlanComparison.compare(own, rival, check);
            String name = rival.key().equals(Order.OWN) ? "Gridstep's plan" : "close-then-open";
            lines.add(
                    switch (standing.sign()) {
                        case -1 -> badge(Tone.GOOD, "Beats " + name + " on " + standing.measure());
                        case 1 -> badge(Tone.NOTICE, "Behind " + name + " on " + standing.measure());
                        default -> badge(Tone.NEUTRAL, "Level with " + name);
                    });
        }
        return lines;
    }
}
