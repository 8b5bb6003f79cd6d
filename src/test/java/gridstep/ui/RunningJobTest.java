package gridstep.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import io.quarkus.test.junit.QuarkusTest;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A job while it runs, and the jobs that follow from it. */
@QuarkusTest
class RunningJobTest extends Journey {

    @Test
    void aLongJobSurvivesAReloadAndKeepsItsBestAnswerWhenStopped() {
        Actor planner = account(Role.PLANNER);
        Request endless = Request.of(Task.TOP)
                .with(Field.MODEL, "lpac")
                .with(Field.MAX_CHANGES, 30)
                .with(Field.TIME_LIMIT_SECONDS, 600.0);
        Visit visit = visit(planner, started(planner, "meshed40", endless));
        assertThat(visit.find(".figure", "Best so far")).containsText(Pattern.compile("\\d"));
        visit.page().reload();
        visit.assertAccessible();

        visit.button("Stop, and keep").click();
        assertThat(visit.find(".trail")).containsText("Stopped early");
        assertThat(visit.find(".summary")).containsText("not proven best");
        assertThat(visit.find(".verdict")).containsText("not planned or checked yet");
    }

    @Test
    void aPlanWithViolationsOffersTheEmbeddedRunAndThenStandsBesideIt() {
        Actor planner = account(Role.PLANNER);
        Request oneAtATime = Request.of(Task.OTT).with(Field.MAX_BATCH_SIZE, 1).with(Field.EXTRA_ACTIONS, 0);
        Visit visit = visit(planner, started(planner, "teaching6", oneAtATime));
        visit.button("Find a safely reachable target").click();

        assertThat(visit.find("h1")).hasText("Side by side");
        assertThat(visit.find(".verdict h2")).containsText(new String[] {"Unsafe", "Safe"});
        assertThat(visit.find(".board").last()).containsText("above the best topology");
        visit.assertAccessible();
    }

    @Test
    void aJobWithNoAnswerSaysWhyAndWhatToDo() {
        Actor planner = account(Role.PLANNER);
        Visit visit = visit(
                planner, started(planner, "teaching6", Request.of(Task.TOP).with(Field.RATING_SCALE, 0.1)));
        assertThat(visit.find("main")).containsText("There is no answer within these limits");
        visit.assertPlainWords();
        visit.link("Change the job").click();
        assertThat(visit.find("vaadin-details-summary", "Limits")).containsText("1 set");
    }
}
