package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import gridstep.report.Itinerary;
import gridstep.task.Result;
import gridstep.ui.widget.NetworkView;

/** One of two results that are shown side by side: its headline, its drawing and its steps. */
public final class SideBySide extends Div {

    public SideBySide(Component title, Itinerary itinerary, NetworkView drawing) {
        setClassName("board");
        Result result = itinerary.result();
        Div summary = box("summary", Headline.verdict("This plan", result));
        Headline.worth(itinerary.request(), result).ifPresent(summary::add);
        result.transition().ifPresent(plan -> summary.add(Headline.score(Order.of("Plan", plan), result)));
        Player player = new Player(itinerary, drawing);
        player.load(itinerary, itinerary.steps(), 0);
        player.goToWorst();
        add(title, summary, player);
    }
}
