package gridstep.service;

import static gridstep.service.ReleasedData.job;
import static gridstep.service.ReleasedData.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import gridstep.release.Release;
import gridstep.task.Engine;
import gridstep.ui.Chromium;
import gridstep.ui.Visit;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results of the release's engine stay as they are, ask to be checked again, and cannot be newly approved. */
class EarlierResultsIT {
    /** The present engine answers these differently, or refuses their requests. */
    static final List<String> APPROVED = List.of("coordinated", "reactive", "collapse", "night", "dead", "split");

    private static Installation installation;
    private static Program server;
    private final Client planner = ReleasedData.planner(installation);
    private final Client approver = installation.anonymous().basic("approver", Client.PASSWORD);

    @BeforeAll
    static void upgrade() throws IOException {
        installation = ReleasedData.H2_FILE.install();
        server = installation.serve();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @FieldSource("APPROVED")
    void anApprovedPlanKeepsItsVerdictAndItsDownloads(String title) {
        JsonNode verdict = Release.job(title).at("/result/verdict");

        assertThat(StringEscapeUtils.unescapeHtml4(
                        planner.get(job(title) + "/sheet.html").expect(200).text()))
                .contains(
                        "Approved by approver",
                        verdict.get("summary").asText(),
                        "should be checked again",
                        "solved again")
                .doesNotContain("DRAFT");
        planner.get(job(title) + "/flows.csv").expect(200);
        planner.get(job(title) + "/cases.zip").expect(200);
        planner.delete(job(title)).refused(409, "approved");
    }

    @Test
    void theSheetOfAnApprovedPlanKeepsTheFigureThatEachMoveWasApprovedWith() {
        assertThat(planner.get(job("coordinated") + "/sheet.html").text())
                .contains("43.87 MW on 2 generators, in 4.39 min (87.73 MW with rises and falls added");
    }

    @Test
    void aWaitingPlanIsApprovedOnlyAsANewJob() {
        String old = job("waiting");
        assertThat(planner.get(old).json().get("notice").asText()).contains("should be checked again");
        assertThat(planner.get(old + "/sheet.html").text()).contains("DRAFT", "should be checked again");
        approver.post(old + "/approve", Map.of("comment", "Seen.")).refused(409, "Check it again");
        approver.post(old + "/return", Map.of("comment", "Check it.")).expect(200);
        planner.post(old + "/submit", null).refused(409, "Check it again");

        JsonNode checked = checkedAgain("waiting");
        String fresh = "/api/jobs/" + checked.get("id").asText();
        planner.post(fresh + "/submit", null).expect(200);
        approver.post(fresh + "/approve", null).expect(200);

        assertThat(checked.has("notice")).isFalse();
        assertThat(planner.get(fresh + "/sheet.html").text()).doesNotContain("checked again");
        assertThat(planner.get(old).json().get("result"))
                .isEqualTo(Release.job("waiting").get("result"));
        planner.post(old + "/submit", null).refused(409, "Check it again");
    }

    @ParameterizedTest
    @ValueSource(strings = {"coordinated", "returned", "embedded", "dead", "lpac"})
    void checkingAgainScoresTheSamePlanUnderTheSameRules(String title) {
        JsonNode earlier = Release.job(title);
        JsonNode checked = checkedAgain(title);

        assertThat(checked.get("task").asText()).isEqualTo("check");
        for (String field : List.of("model", "initialOpen", "targetOpen", "dispatchMw", "initialDispatchMw")) {
            assertThat(checked.at("/result/" + field)).as(field).isEqualTo(earlier.at("/result/" + field));
        }
        for (String field : List.of("close", "open", "agent", "dispatchMw")) {
            assertThat(ofBatches(checked, field)).as(field).isEqualTo(ofBatches(earlier, field));
        }
        for (String field : List.of("agents", "maxClosingAngleDeg", "verifyAc", "review")) {
            assertThat(checked.at("/request/" + field)).as(field).isEqualTo(earlier.at("/request/" + field));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reactive", "collapse", "night"})
    void checkingAgainFindsAFalseVerdict(String title) {
        assertThat(checkedAgain(title).get("verdict").asText()).isEqualTo("unsafe");
        assertThat(planner.job(Release.jobId(title)).get("verdict").asText()).startsWith("safe");
    }

    @Test
    void aPlanThatNowBreaksAHardRuleIsNotReplacedByAnother() {
        planner.post(job("split") + "/check", null).refused(422, "cuts the grid in two");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow", "top", "infeasible"})
    void whatCheckCannotExpressIsRunAgain(String title) {
        JsonNode again = checkedAgain(title);

        assertThat(again.get("request")).isEqualTo(Release.job(title).get("request"));
        assertThat(again.get("title").asText()).isEqualTo("Run again: " + title);
    }

    @Test
    void aStudyAsksToBeRunAgain() {
        JsonNode earlier = planner.get(study("done")).json();
        assertThat(earlier.get("notice").asText()).contains("should be run again");
        assertThat(planner.get(study("done") + "/report.html").text()).contains("earlier engine");

        JsonNode again = finished("/api/studies/"
                + planner.post(study("done") + "/again", null).expect(202).id());

        assertThat(again.get("outdated").asBoolean()).isFalse();
        assertThat(again.get("case")).isEqualTo(earlier.get("case"));
        assertThat(again.get("stepsDone").asInt()).isEqualTo(2);
    }

    @Test
    void aStoppedStudyGoesOn() {
        planner.post(study("stopped") + "/resume", null).expect(200);

        assertThat(finished(study("stopped")).get("stepsDone").asInt()).isEqualTo(1);
    }

    @Test
    void thePagesSaySoAndCheckAgainInOneClick() {
        try (Chromium chromium = new Chromium()) {
            PlaywrightAssertions.setDefaultAssertionTimeout(Program.PATIENCE.toMillis());
            Visit visit = new Visit(chromium.newProfile(installation.origin()), installation.origin()).open("/jobs");
            visit.field("Name").fill("planner");
            visit.field("Password").fill(Client.PASSWORD);
            visit.page().keyboard().press("Enter");
            assertShows(
                    visit.find("tr:has(a[href='jobs/" + Release.jobId("reactive") + "'])"), "Was safe: check again");
            visit.open(study("done").replace("/api", ""));
            assertShows(visit.find("[role=note]"), "should be run again");
            for (String title : APPROVED) {
                visit.open("/jobs/" + Release.jobId(title) + "?step=1");
                assertShows(visit.find("[role=note]"), "should be checked again");
                assertShows(
                        visit.find(".verdict"),
                        Release.job(title).at("/result/verdict/level").asText().substring(1));
            }

            visit.open("/jobs/" + Release.jobId("returned")).assertAccessible();
            PlaywrightAssertions.assertThat(visit.button("Submit for approval")).hasCount(0);
            visit.button("Check again").click();
            visit.button("Submit for approval").waitFor();
            PlaywrightAssertions.assertThat(visit.find("[role=note]")).hasCount(0);
            visit.link("Side by side").click();
            assertShows(visit.find(".pair > .board").first(), "From an earlier engine");
            assertThat(visit.faults()).isEmpty();
        }
    }

    private static void assertShows(Locator part, String text) {
        PlaywrightAssertions.assertThat(part).containsText(text);
    }

    private JsonNode checkedAgain(String title) {
        JsonNode job = planner.ended(
                planner.post(job(title) + "/check", null).expect(202).id());
        assertThat(job.get("parentId").asText()).isEqualTo(Release.jobId(title));
        assertThat(job.at("/result/engineVersion").asInt()).isEqualTo(Engine.VERSION);
        return job;
    }

    private JsonNode finished(String study) {
        return await().atMost(Program.PATIENCE)
                .until(
                        () -> planner.get(study).json(),
                        found -> found.get("state").asText().equals("done"));
    }

    private static List<JsonNode> ofBatches(JsonNode job, String field) {
        return job.at("/result/batches")
                .valueStream()
                .map(batch -> batch.path(field))
                .toList();
    }
}
