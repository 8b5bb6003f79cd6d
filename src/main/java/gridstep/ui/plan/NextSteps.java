package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.buttonLink;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import gridstep.report.Phrases;
import gridstep.report.PlainWords;
import gridstep.report.PlanSteps;
import gridstep.report.Worth;
import gridstep.task.Result;
import gridstep.task.result.TransitionReport;
import gridstep.task.result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The strip under the headline: what a reader must know beside the verdict, and what can be done next. */
final class NextSteps extends Div {

    NextSteps(PlanSteps planSteps, JobLinks links) {
        List<String> notes = notes(planSteps);
        Div buttons = box("row");
        links.run().ifPresent(start -> {
            Optional<TransitionReport> plan = planSteps.result().transition();
            FollowUp.of(planSteps).forEach(next -> buttons.add(button(next.name(), () -> start.accept(next))));
            if (plan.isPresent() && planSteps.replay().hasReturn()) {
                buttons.add(button("Plan the return", links.planReturn()));
            }
            if (plan.filter(found -> found.verdict().level() == Verdict.Level.UNSAFE)
                    .isPresent()) {
                buttons.add(buttonLink(links.change(), "Change the job"));
            }
        });
        setClassName(notes.isEmpty() ? "next bare" : "next");
        setVisible(!notes.isEmpty() || buttons.getComponentCount() > 0);
        add(new Paragraph(notes.isEmpty() ? "What to do next:" : PlainWords.of(String.join(" ", notes))), buttons);
    }

    private static List<String> notes(PlanSteps planSteps) {
        Result result = planSteps.result();
        List<String> notes = new ArrayList<>();
        Worth.of(planSteps.request(), result)
                .filter(Worth::leavesOverload)
                .ifPresent(worth -> notes.add("Switching alone leaves " + worth.value() + " of overload."));
        notes.addAll(Phrases.supply(result));
        // Where the dispatch is a placeholder, so are all the figures.
        result.notices().stream()
                .filter(notice -> result.transition().isEmpty() && notice.contains("does not cover the load"))
                .forEach(notes::add);
        Phrases.noOutageChecked(result).ifPresent(notes::add);
        Phrases.ensureSafe(result).ifPresent(notes::add);
        result.transition()
                .filter(plan -> plan.verdict().level() != Verdict.Level.UNSAFE
                        && plan.metrics().peakLoadingPercent() > 100.5
                        && planSteps.steps().stream()
                                .allMatch(step -> step.violations().isEmpty()))
                .ifPresent(
                        plan -> notes.add(
                                "The peak of " + Phrases.percent(plan.metrics().peakLoadingPercent())
                                        + " lasts only while a batch's breakers operate, and is within the emergency rating that applies then."));
        return notes;
    }
}
