package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.bullets;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import gridstep.report.Phrases;
import gridstep.report.PlanSteps;
import gridstep.report.Step;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.result.AcReplay;
import gridstep.task.result.BatchReport;
import gridstep.task.result.Outages;
import gridstep.task.result.TransitionReport;
import gridstep.ui.widget.Figures;
import gridstep.ui.widget.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** All that was checked of a result, and what was not. */
final class Checks extends Div {

    /** @param run starts a further job */
    Checks(PlanSteps planSteps, Optional<Consumer<Request>> run) {
        setClassName("stack");
        Result result = planSteps.result();
        List<String> reasons =
                result.transition().map(plan -> plan.verdict().reasons()).orElse(List.of());
        result.transition()
                .ifPresent(plan ->
                        add(section("Verdict", new Paragraph(plan.verdict().summary()), bullets(reasons))));
        List<String> notices = result.notices().stream()
                .filter(notice -> !reasons.contains(notice))
                .toList();
        if (!notices.isEmpty()) {
            add(section("Notices", bullets(notices)));
        }
        result.transition().ifPresent(plan -> {
            addAcReplay(planSteps, plan, run);
            addOutages(planSteps, plan);
            add(section("Not checked", bullets(plan.verdict().notChecked())));
        });
        add(section("Solution", new Paragraph(solution(result))));
    }

    private void addAcReplay(PlanSteps planSteps, TransitionReport plan, Optional<Consumer<Request>> run) {
        AcReplay replay = plan.acReplay();
        if (replay == null) {
            return;
        }
        Div section = section(
                "AC verification",
                new Paragraph(Phrases.acReplay(replay)),
                bullets(replay.findings().stream().map(AcReplay.Finding::text).toList()));
        run.ifPresent(start -> section.add(button(
                "Plan again under AC", () -> start.accept(planSteps.replay().underAc()))));
        add(section);
    }

    private void addOutages(PlanSteps planSteps, TransitionReport plan) {
        Map<String, Outages> found = new LinkedHashMap<>();
        Optional.ofNullable(plan.start().outages()).ifPresent(outages -> found.put("Start", outages));
        for (Step step : planSteps.steps()) {
            Optional.ofNullable(step.batch())
                    .map(BatchReport::outages)
                    .ifPresent(outages -> found.put(step.title(), outages));
        }
        Optional.ofNullable(plan.end().outages()).ifPresent(outages -> found.put("Target", outages));
        if (found.isEmpty()) {
            return;
        }
        add(section(
                "N-1",
                new Table<Map.Entry<String, Outages>>("Single outages")
                        .text("After", Map.Entry::getKey)
                        .number(
                                "Worst outage",
                                row -> Objects.toString(row.getValue().worstOutage(), "–"))
                        .number(
                                "Loads to",
                                row -> Phrases.percent(row.getValue().worstLoadingPercent()))
                        .number(
                                "Insecure outages",
                                row -> String.valueOf(row.getValue().insecureOutages()))
                        .number(
                                "Newly radial buses",
                                row -> String.valueOf(
                                        row.getValue().newlyRadialBuses().size()))
                        .rows(List.copyOf(found.entrySet()))));
    }

    private static String solution(Result result) {
        String bound = result.optimum()
                .map(optimum -> (optimum.measuresLosses() ? " Losses in MW " : " Cost ")
                        + Figures.of(optimum.cost())
                        + (optimum.bound() == null
                                ? "; no bound was proven."
                                : "; none can be below " + Figures.of(optimum.bound()) + "."))
                .orElse("");
        return "Status " + result.status() + " in the " + result.model().orElse("") + " model, after "
                + Figures.seconds(result.solveSeconds()) + "." + bound;
    }
}
