package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.badge;
import static gridstep.ui.widget.Blocks.box;
import static gridstep.ui.widget.Blocks.hint;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import gridstep.report.PlainWords;
import gridstep.task.CaseData;
import gridstep.task.Task;
import gridstep.task.health.CaseHealth;
import gridstep.task.request.Model;
import gridstep.task.result.Health;
import gridstep.ui.widget.Names;
import gridstep.ui.widget.Table;
import gridstep.ui.widget.Tone;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What a case has and lacks, and which jobs it supports. */
final class HealthReport extends Div {
    private static final List<String> MODELS = Model.names();
    private static final List<Task> TASKS = List.of(Task.OTT, Task.TOP, Task.EMBEDDED, Task.FLOW);

    /** The examination runs power flows, which take seconds on a large grid; so the page is shown first. */
    HealthReport(CaseData data) {
        setClassName("stack");
        add(hint("Examining the case…"));
        getElement().executeJs("return true").then(shown -> show(CaseHealth.of(data)));
    }

    private void show(Health health) {
        Div findings = section("Health", new Paragraph(health.size().text()));
        health.findings().stream()
                .sorted(Comparator.comparing(finding -> !finding.warning()))
                .forEach(finding -> findings.add(box(
                        "finding",
                        badge(finding.warning() ? Tone.NOTICE : Tone.GOOD, finding.topic()),
                        new Paragraph(PlainWords.of(finding.text())))));
        Table<Task> support = new Table<Task>("Supported jobs").text("Job", Names::task);
        MODELS.forEach(model ->
                support.number(Names.model(model), task -> health.supports(task.toString(), model) ? "Yes" : "No"));
        List<String> obstacles = health.support().stream()
                .flatMap(one -> Stream.ofNullable(one.obstacle()))
                .distinct()
                .toList();
        Div supported = section("What it supports", support.rows(TASKS));
        if (!obstacles.isEmpty()) {
            supported.add(hint("Where it says no: " + PlainWords.of(String.join(" ", obstacles))));
        }
        removeAll();
        add(findings, supported);
    }
}
