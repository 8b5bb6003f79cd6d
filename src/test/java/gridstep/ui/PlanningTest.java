package gridstep.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.job.JobContents;
import gridstep.job.JobFilter;
import gridstep.job.JobView;
import gridstep.storage.Paging;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Result;
import gridstep.task.Task;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** From a case to a plan, as a newcomer and as an operator go. */
@QuarkusTest
class PlanningTest extends Journey {
    private static final String ODD_NAME = "=1+1<b>x</b> \"Ωμέγα\"";

    @Inject
    JobContents contents;

    @Test
    void aNewcomerReachesAPlanInTwoClicksAndSeesWhyOrderMatters() {
        Visit visit = visit(account(Role.PLANNER), "/");
        visit.assertAccessible();
        visit.link("See it on six buses").click();
        visit.find(".launch").waitFor();
        visit.assertAccessible();
        visit.find(".launch vaadin-button").click();

        assertThat(visit.find(".verdict h2")).containsText("Safe");
        assertThat(visit.find(".summary")).containsText("904.6 /h");
        assertThat(visit.find(".next")).containsText("planned under full AC");
        assertThat(visit.find(".panel"))
                .containsText(Pattern.compile("Generator 1 \\(bus 5\\): [\\d.]+ MW, [\\d.]+ pu"));
        assertThat(visit.button("Gridstep's plan")).containsText("Safe");
        assertThat(visit.find(".stop").last()).containsText(Pattern.compile("Move generators[\\d.]+ MW"));
        visit.assertAccessible();

        visit.button("Close, then open").click();
        assertThat(visit.find(".violation").first()).containsText("Branch 1 (1-2) is at 118%");
        Visit.eventually(() -> assertThat(visit.drawn(1)).contains("solid", "▲ 118%"));

        visit.page().keyboard().press("ArrowRight");
        assertThat(visit.page()).hasURL(Pattern.compile("order=closeThenOpen&step=2$"));
        visit.page().reload();
        assertThat(visit.find(".step-title")).hasText("Batch 2");
        Visit.eventually(
                () -> assertThat(visit.drawn(1)).contains("dashed", "opened").doesNotContain("▲"));

        visit.button("Play").click();
        assertThat(visit.find(".step-title")).hasText("Batch 1");
        visit.button("Switch between light and dark").click();
        assertThat(visit.find("html")).hasAttribute("theme", "dark");
        for (String tab : List.of("Branches", "Charts", "Compare", "Checks")) {
            visit.role(AriaRole.TAB, tab).click();
            visit.assertAccessible();
            visit.assertPlainWords();
        }
    }

    @Test
    void aDcPlanThatAcRejectsIsCalledUnsafeAndIsPlannedAgainUnderAc() {
        Visit visit = visit(account(Role.PLANNER), "/");
        visit.link("See it on six buses").click();
        stayInDc(visit);
        visit.find(".launch vaadin-button").click();

        assertThat(visit.find(".verdict h2")).containsText("Unsafe");
        assertThat(visit.find(".summary")).containsText("945.0 /h");
        visit.assertPlainWords();

        visit.button("Plan under AC").click();
        assertThat(visit.find(".verdict h2")).containsText("Safe");
        assertThat(visit.find(".verdict")).containsText("under AC");
        visit.link("Side by side").click();
        assertThat(visit.find("h1")).hasText("Side by side");
    }

    @Test
    void anOperatorUploadsPointsPlansInspectsAViolationAndDownloads() throws IOException {
        Visit visit = visit(account(Role.PLANNER), "/");
        visit.upload("notes.m", "Buy milk.");
        assertThat(visit.find(".problem")).containsText("notes.m");
        visit.upload(
                "=1+1<b>x.m", Files.readString(Path.of("cases/teaching6.m")).replace("Alder", ODD_NAME));
        assertThat(visit.find("h1")).hasText("=1+1<b>x");
        assertThat(visit.find(".finding", "Ratings")).isVisible();
        visit.assertAccessible();
        visit.link("New job").click();
        pointAtATarget(visit);
        stayInDc(visit);
        visit.find(".launch vaadin-button").click();

        visit.button("Close, then open").click();
        assertThat(visit.page()).hasURL(Pattern.compile("order=closeThenOpen"));
        assertThat(visit.find(".banner")).containsText("During batch 2: only");
        visit.find(".stop", "Batch 2").click();
        assertThat(visit.find(".banner")).isEmpty();
        visit.find(".violation", "operates first").first().click();
        assertThat(visit.find(".banner")).containsText("During batch 2: only");
        Visit.eventually(() -> assertThat(visit.drawn(4) + visit.drawn(9)).contains("not yet", "opened"));

        visit.field("Find a bus or branch").fill("Ωμέ");
        visit.page().keyboard().press("Enter");
        assertThat(visit.find(".tip strong")).hasText("Bus 1 (" + ODD_NAME + ")");
        assertThat(visit.find("vaadin-grid:visible [role=row][aria-selected=true]"))
                .hasCount(1);
        assertThat(visit.find("b")).hasCount(0);

        assertThat(visit.download(visit.button("Save the drawing"))).startsWith(0x89, 'P', 'N', 'G');
        visit.button("Download").click();
        assertThat(new String(visit.download(visit.link("plan.csv")), StandardCharsets.UTF_8))
                .contains(",close,6,,1,6,\"'=1+1<b>x</b> \"\"Ωμέγα\"\"\",Fir", ",open,4,", ",open,9,");
        assertThat(Result.parse(new String(visit.download(visit.link("result.json")), StandardCharsets.UTF_8))
                        .target()
                        .orElseThrow()
                        .targetOpen())
                .containsExactly(4, 9);
    }

    private static void stayInDc(Visit visit) {
        visit.find("vaadin-details-summary", "Model and checks").click();
        visit.field("Go on until the plan is clean").uncheck();
    }

    /** On the way, it makes a target that cuts bus 5 off, and is told so at the field. */
    private static void pointAtATarget(Visit visit) {
        visit.button("Target").click();
        Locator target = visit.field("Open at the target");
        visit.clickBranch(4);
        assertThat(target).hasValue("4, 6");
        visit.clickBranch(5);
        assertThat(visit.find("vaadin-text-field[invalid]")).containsText("This topology cuts off");
        visit.find(".launch vaadin-button").click();
        assertThat(visit.find(".launch .problem")).isVisible();
        target.fill("4, 6, 9");
        target.press("Enter");
        assertThat(visit.find("[invalid]")).hasCount(0);
        visit.clickBranch(6);
        assertThat(target).hasValue("4, 9");
        Visit.eventually(() -> assertThat(visit.drawn(6)).contains("to close"));
    }

    @Test
    void aJobIsRunAgainWithItsOwnSettingsAndAStepFromTheLoadCurve() {
        Actor planner = account(Role.PLANNER);
        Request flow = Request.of(Task.FLOW)
                .with(Field.RATING_SCALE, 2.0)
                .with(Field.SERIES, example("feeder30"))
                .with(Field.STEP, 1);
        Visit visit = visit(planner, started(planner, "feeder30", flow));
        assertThat(visit.find(".panel")).containsText("Lowest voltage");
        assertThat(visit.find(".panel")).containsText("Losses");

        visit.link("Run again").click();
        visit.find(".u-over").click();
        assertThat(visit.field("Step")).not().hasValue("1");
        int step = Integer.parseInt(visit.field("Step").inputValue());
        visit.find(".launch vaadin-button").click();
        assertThat(visit.find(".trail")).containsText("series step " + step);

        JobView again = jobs.list(planner, JobFilter.of(JobFilter.Scope.MINE), Paging.first(1))
                .items()
                .get(0);
        assertThat(contents.request(planner, again.id()).get(Field.RATING_SCALE))
                .isEqualTo(2.0);
    }
}
