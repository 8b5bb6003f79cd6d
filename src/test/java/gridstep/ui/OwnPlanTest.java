package gridstep.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.task.Request;
import gridstep.task.Task;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

/** A student arranges the teaching grid's three actions: close 6, open 1 and open 9. */
@QuarkusTest
class OwnPlanTest extends Journey {

    @Test
    void aStudentBeatsCloseThenOpenByKeyboardAndByDragging() {
        Actor student = account(Role.PLANNER);
        Visit visit = visit(student, started(student, "teaching6", Request.of(Task.OTT)));
        visit.link("Try your own").click();
        Locator standing = visit.find(".standing-lines");
        assertThat(standing).containsText("Level with close-then-open");
        assertThat(standing).containsText("Behind Gridstep's plan on violation");
        visit.assertAccessible();

        visit.button("Close branch 6 .* later").press("Enter");
        assertThat(standing).containsText("Beats close-then-open on violation");
        assertThat(standing).containsText("Level with Gridstep's plan");
        assertThat(visit.button("Close branch 6 .* later")).isFocused();

        visit.find(".chip", "branch 9").dragTo(visit.find(".gap").first());
        assertThat(visit.find(".editor .batch")).hasCount(2);
        assertThat(visit.find(".editor .batch").first()).containsText("branch 9");
        assertThat(standing).containsText("Behind Gridstep's plan");

        visit.button("Keep as a job").click();
        assertThat(visit.find("h1")).hasText("My own plan");
        assertThat(visit.button("The given plan")).containsText("2 batches");
    }
}
