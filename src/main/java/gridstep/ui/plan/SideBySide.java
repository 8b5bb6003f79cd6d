package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import gridstep.report.PlanSteps;
import gridstep.task.Result;
import gridstep.ui.widget.NetworkView;

/** One of two results that are shown side by side: its headline, its drawing and its steps. */
public final class SideBySide extends Div {

    public SideBySide(Component title, PlanSteps planSteps, NetworkView drawing) {
        setClassName("board");
        Result result = planSteps.result();
        Div summary = box("summary", Headline.verdict("This plan", planSteps));
        Headline.worth(planSteps.request(), result).ifPresent(summary::add);
        result.transition().ifPresent(plan -> summary.add(Headline.score(Order.of("Plan", plan), plan.verdict())));
        Player player = new Player(planSteps, drawing);
        player.load(planSteps, planSteps.steps(), 0);
        player.goToWorst();
        add(title, summary, player);
    }
}
