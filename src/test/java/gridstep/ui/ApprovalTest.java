package gridstep.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

/** Two people approve a plan. */
@QuarkusTest
class ApprovalTest extends Journey {
    private static final String REASON = "<b>Agreed</b> with the control desk";

    @Test
    void anUnsafePlanIsReturnedThenApprovedWithAReasonThatItsSheetShows() {
        Actor planner = account(Role.PLANNER);
        Actor approver = account(Role.APPROVER);
        String job = started(
                planner,
                "teaching6",
                Request.of(Task.OTT).with(Field.MAX_BATCH_SIZE, 1).with(Field.EXTRA_ACTIONS, 0));
        Visit planning = visit(planner, job);
        assertThat(planning.find(".verdict h2")).hasText("Unsafe");
        assertThat(sheet(planning).locator(".stamp")).containsText("DRAFT");
        submit(planning);

        Visit approving = visit(approver, "/");
        assertThat(approving.link("\\d+ plans? to approve")).isVisible();
        approving.assertAccessible();
        approving.find("a[href='" + job + "']").click();
        approving.button("Draw the worst finding").click();
        assertThat(approving.find(".banner")).containsText("of its normal rating");
        Visit.eventually(() -> assertThat(approving.drawn(1) + approving.drawn(4) + approving.drawn(5))
                .contains("▲"));
        approving.button("Approve or return").click();
        approving.field("Comment").fill("Why one at a time?");
        approving.assertAccessible();
        approving.button("Return$").click();
        assertThat(approving.find(".trail")).containsText("Returned");

        submit(planning.open(job));
        approving.open(job).button("Approve or return").click();
        approving.button("Approve$").click();
        assertThat(approving.find(".problem")).containsText("this plan is unsafe");
        approving.field("Comment").fill(REASON);
        approving.button("Approve$").click();
        assertThat(approving.find(".trail")).containsText("Approved");

        Page sheet = sheet(planning.open(job));
        assertThat(planning.button("Rename, share or delete")).hasCount(0);
        assertThat(sheet.locator(".stamp")).containsText("Approved by " + approver.displayName());
        assertThat(sheet.locator(".stamp")).containsText(REASON);
        assertThat(sheet.content()).doesNotContain("DRAFT");
    }

    private static void submit(Visit visit) {
        visit.button("Submit for approval").click();
        visit.button("Submit$").click();
        assertThat(visit.find(".trail")).containsText("Awaits approval");
    }

    private static Page sheet(Visit visit) {
        visit.button("Download").click();
        Page sheet = visit.page().waitForPopup(() -> visit.link("sheet.html").click());
        visit.page().keyboard().press("Escape");
        return sheet;
    }
}
