package gridstep.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.task.Request;
import gridstep.task.Task;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

/** The three jobs of a control room, set up by pointing. */
@QuarkusTest
class ControlRoomTest extends Journey {

    @Test
    void anOverloadThatSwitchingCannotRelieveIsLeftToTheGenerators() {
        Visit visit = form("teaching6");
        visit.clickBranch(4);
        visit.button("It has tripped").click();
        assertThat(visit.role(AriaRole.RADIO, "Relieve an overload")).isChecked();
        Visit.eventually(() -> assertThat(visit.drawn(2)).contains("▲ 111%"));
        visit.assertPlainWords();
        visit.find(".launch vaadin-button").click();

        assertThat(visit.find("h1")).hasText("Relieve overloads after the trip of branch 4");
        assertThat(visit.find(".verdict h2")).hasText("Unsafe");
        assertThat(visit.find(".next")).containsText("Switching alone leaves 6.04 MVA");
        visit.assertPlainWords();
        visit.button("Move generators too").click();

        assertThat(visit.find(".verdict h2")).containsText("Safe");
        assertThat(visit.find(".summary")).containsText("Redispatch");
        visit.assertPlainWords();
    }

    @Test
    void aBusIsTakenOutAndThenPutBack() {
        Visit visit = form("feeder30");
        visit.clickBus(5);
        visit.button("Isolate").click();
        assertThat(visit.role(AriaRole.RADIO, "Take out for work")).isChecked();
        visit.assertAccessible();
        visit.find(".launch vaadin-button").click();

        assertThat(visit.find(".next")).containsText("Bus 5, with 0.28 MW of load, ends dead, as asked.");
        assertThat(visit.drawnBus(5)).doesNotContain("dead");
        visit.find(".stop").last().click();
        Visit.eventually(() -> assertThat(visit.drawnBus(5)).contains("dead"));
        visit.button("Plan the return").click();

        assertThat(visit.find("h1")).hasText("Return after: Isolate bus 5");
        assertThat(visit.find(".verdict h2")).containsText("Safe");
        assertThat(visit.find(".stop").last()).containsText("open 30");
        visit.open("/jobs").field("Search by title, case or number").fill("RETURN feeder");
        assertThat(visit.find("tbody tr")).hasCount(1);
        assertThat(visit.find("tbody tr")).containsText("DistFlow");
    }

    @Test
    void theBusesBehindAFaultAreRestored() {
        Visit visit = form("feeder30");
        visit.role(AriaRole.RADIO, "Restore supply").check();
        visit.find(".launch vaadin-button").click();
        assertThat(visit.find(".launch .problem")).containsText("Every bus is supplied");
        visit.clickBranch(5);
        visit.button("It has tripped").click();
        Visit.eventually(() -> assertThat(visit.drawnBus(6)).contains("dead"));
        visit.find(".launch vaadin-button").click();

        assertThat(visit.find(".summary")).containsText("Load restored1.1 MW");
        Visit.eventually(() -> assertThat(visit.drawnBus(6)).contains("dead"));
        assertThat(visit.find(".figure", "Lowest voltage")).containsText("bus 13");
        visit.find(".stop", "close 30").click();
        assertThat(visit.find(".supply")).containsText("Supply returns to bus 6");
        assertThat(visit.find(".action")).containsText("onto a dead section");
        Visit.eventually(() -> assertThat(visit.drawnBus(6)).doesNotContain("dead"));
        assertThat(visit.drawn(5)).contains("dashed");
    }

    @Test
    void anOutageIsDrawnFromItsRowAndItsReliefIsOneClickAway() {
        Actor planner = account(Role.PLANNER);
        Visit visit = visit(planner, started(planner, "teaching6", Request.of(Task.CONTINGENCY)));
        assertThat(visit.find(".verdict h2")).hasText("2 insecure outages");
        Locator first = visit.find(".ranked tbody tr").first();
        assertThat(first).containsText("Branch 5 (1-5)");
        first.click();
        Visit.eventually(() -> assertThat(visit.drawn(5) + visit.drawn(1)).contains("lost", "▲ 200%"));
        visit.assertAccessible();
        visit.button("Value").click();
        visit.button("Value").click();
        assertThat(first).not().containsText("200%");

        visit.button("Relieve these outages").click();

        assertThat(visit.find("h1")).hasText("Relieve N-1 overloads");
        assertThat(visit.find(".summary")).containsText("Overload with outages");
    }

    @Test
    void aPointOfTheTradeOffIsPlanned() {
        Actor planner = account(Role.PLANNER);
        Visit visit = visit(planner, started(planner, "feeder30", Request.of(Task.TOP)));
        visit.button("Fewer changes").click();
        assertThat(visit.find("tr", "Plan 2 changes")).containsText("64.8 kW");
        assertThat(visit.find(".u-legend")).not().containsText("--");

        visit.button("Plan 2 changes").click();

        assertThat(visit.find(".summary")).containsText("10.6 kW");
        assertThat(visit.find(".stop .remark")).containsText(new String[] {"close 30", "open 7"});
    }

    private Visit form(String caseName) {
        return visit(account(Role.PLANNER), Links.toNewJob(example(caseName)));
    }
}
