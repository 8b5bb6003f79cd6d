package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import gridstep.ui.Chromium;
import gridstep.ui.Visit;
import org.junit.jupiter.api.Test;

/** What keeps a session alive at an open page. The test moves the session's last use into the past, and does not wait. */
class SessionIT {
    private static final String RECENTLY_USED =
            "select id from credential where kind = 'SESSION' and last_used_at > now() - interval '30' minute";

    private final Installation installation =
            new Installation(Store.H2).with("SOLVERS", 0).withJavaOption("-Dvaadin.heartbeatInterval=4");

    @Test
    void aPersonRenewsTheSessionButHeartbeatsAndPollsDoNot() {
        try (Chromium chromium = new Chromium();
                Program server = installation.serve()) {
            Visit visit = new Visit(chromium.newProfile(installation.origin()), installation.origin()).open("/jobs");
            Page page = visit.page();
            visit.field("Name").fill("admin");
            visit.field("Password").fill(Installation.ADMIN_PASSWORD);
            page.keyboard().press("Enter");
            visit.find("h1", "Jobs").waitFor();
            visit.settle();

            leaveForAnHour();
            page.waitForResponse(reply -> reply.url().contains("v-r=heartbeat"), () -> {});
            page.waitForResponse(
                    reply -> String.valueOf(reply.request().postData()).contains("ui-poll"), () -> {});
            assertThat(installation.sql(RECENTLY_USED)).isEmpty();

            page.keyboard().press("Shift");
            await().atMost(Program.PATIENCE)
                    .until(() -> installation.sql(RECENTLY_USED).size() == 1);

            leaveForAnHour();
            installation.sql("update credential set expires_at = last_used_at where kind = 'SESSION'");
            visit.find("h1").click();
            visit.find("vaadin-notification-card", "Your session has ended").waitFor();
            assertThat(installation.sql(RECENTLY_USED)).isEmpty();
            assertThat(visit.faults()).isEmpty();
            assertThat(server.output()).doesNotContain("Exception");
        }
    }

    private void leaveForAnHour() {
        installation.sql("update credential set last_used_at = now() - interval '1' hour where kind = 'SESSION'");
    }
}
