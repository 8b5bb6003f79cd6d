package gridstep.ui.library;

import static gridstep.ui.widget.Blocks.bullets;
import static gridstep.ui.widget.Blocks.section;

import com.vaadin.flow.component.html.Div;
import gridstep.task.CaseData;

/** What a case has and lacks, and which jobs it supports. */
final class HealthReport extends Div {

    HealthReport(CaseData data) {
        add(section("Health", bullets(data.notices())));
    }
}
