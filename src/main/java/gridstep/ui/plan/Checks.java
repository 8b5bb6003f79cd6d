package gridstep.ui.plan;

import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.bullets;
import static gridstep.ui.widget.Blocks.button;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import gridstep.grid.Words;
import gridstep.report.Download;
import gridstep.report.Figures;
import gridstep.report.FindingRow;
import gridstep.report.FindingTable;
import gridstep.report.Phrases;
import gridstep.report.PlainWords;
import gridstep.report.PlanSteps;
import gridstep.report.Worth;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import gridstep.task.mapping.Restrictions;
import gridstep.task.result.AcReplay;
import gridstep.task.result.TransitionReport;
import gridstep.ui.widget.Names;
import gridstep.ui.widget.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** All that was checked of a result, and what was not. */
final class Checks extends Div {

    /** @param draw shows the state of a finding */
    Checks(PlanSteps planSteps, Consumer<FindingRow> draw, JobLinks links) {
        setClassName("stack");
        Result result = planSteps.result();
        FindingTable findings = new FindingTable(planSteps);
        result.transition().ifPresent(plan -> add(new Paragraph(plan.verdict().summary())));
        List<FindingRow> rows = findings.rows();
        if (!rows.isEmpty()) {
            Div title = box("row spread", new H2(Words.count(rows.size(), "finding", "findings")));
            result.transition().ifPresent(plan -> title.add(links.download(Download.FINDINGS)));
            add(box(
                    "section",
                    title,
                    hint("The worst first, and one row for each element. Click a row to draw its state."),
                    FindingViews.findings(rows, draw)));
        }
        if (!findings.notices().isEmpty()) {
            add(new Table<String>("Notices").text("Notices", PlainWords::of).rows(findings.notices()));
        }
        result.transition().ifPresent(plan -> {
            addAcReplay(planSteps, plan, links.run());
            add(section("Not checked", bullets(plan.verdict().notChecked())));
        });
        add(section("Solution", new Paragraph(solution(planSteps.request(), result))));
    }

    private void addAcReplay(PlanSteps planSteps, TransitionReport plan, Optional<Consumer<FollowUp>> run) {
        AcReplay replay = plan.acReplay();
        if (replay == null) {
            return;
        }
        Div section = section("AC verification", new Paragraph(Phrases.acReplay(replay)));
        if (plan.verdict().findings() == null) {
            section.add(bullets(
                    replay.findings().stream().map(AcReplay.Finding::text).toList()));
        }
        String name = "Plan again under AC";
        run.ifPresent(start -> section.add(button(
                name, () -> start.accept(new FollowUp(name, planSteps.replay().underAc())))));
        add(section);
    }

    private static String solution(Request request, Result result) {
        String bound = Worth.of(request, result)
                .map(worth -> " " + worth.sentences()
                        + Optional.ofNullable(worth.optimum().bound())
                                .map(least -> " No target is below " + worth.amount(least) + ".")
                                .orElse(" No bound was proven."))
                .orElse("");
        String proof = result.target().isEmpty() || request.task() == Task.CHECK
                ? ""
                : " It is " + Restrictions.proof(request, result) + ".";
        return "Solved in the " + Names.model(result.model().orElseThrow()) + " model, in "
                + Figures.seconds(result.solveSeconds()) + "." + proof + bound;
    }
}
