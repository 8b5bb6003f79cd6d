package gridstep.ui.study;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.library.Uploads;
import gridstep.study.TwoLines;
import gridstep.ui.Journey;
import gridstep.ui.Visit;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

@QuarkusTest
class StudyPageTest extends Journey {
    @Inject
    Uploads uploads;

    @Test
    void aPlannerRunsAStudyAndOpensOneOfItsPlans() throws IOException {
        Actor planner = account(Role.PLANNER);
        String caseId = uploads.addCase(planner, "twoLines.m", TwoLines.CASE).id();
        uploads.addSeries(planner, caseId, "day.csv", TwoLines.SERIES);
        Visit visit = visit(planner, "studies?case=" + caseId);

        visit.find("vaadin-select", "Power flow model").click();
        visit.role(AriaRole.OPTION, "DC").click();
        visit.field("Steps").fill("9");
        visit.field("Title").fill("<b>A day</b>");
        visit.button("Start").click();
        assertThat(visit.find(".problem")).containsText("the series has only 5");
        visit.field("Steps").fill("");
        visit.button("Start").click();

        assertThat(visit.find("h1")).hasText("<b>A day</b>");
        assertThat(visit.find(".badge", "Done")).isVisible();
        assertThat(visit.find(".conclusion h2")).containsText("saves 5,200.0");
        assertThat(visit.find("tr", "Critical: no order")).containsText("0.50 (1 of 2)");
        assertThat(visit.find("table[aria-label='Requests with no answer']")).containsText("infeasible");
        assertThat(visit.find("gridstep-chart canvas")).hasCount(8);
        visit.assertAccessible();
        Page page = visit.page();
        Path csv = page.waitForDownload(visit.link("CSV")::click).path();
        Assertions.assertThat(Files.readAllLines(csv)).hasSize(6);

        visit.button("With agents").click();
        visit.button("Open step 2, Plan, with agents").click();
        assertThat(page).hasURL(Pattern.compile("/jobs/"));
        assertThat(visit.find("h1")).hasText("Step 2: Plan, with agents");
    }
}
