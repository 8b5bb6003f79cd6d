package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.release.Offers;
import gridstep.release.Release;
import gridstep.storage.Sha256;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What users stored with the release opens whole, through the routes that the release offered. */
class ReleasedDataIT {

    @ParameterizedTest
    @EnumSource(ReleasedData.class)
    void itOpensWhole(ReleasedData data) throws IOException {
        Installation installation = data.install();
        try (Program server = installation.serve()) {
            Client planner = ReleasedData.planner(installation);

            assertSameAnswers(planner);
            assertSameOffers(planner);
            assertSameAccounts(installation);
            assertThat(planner.job(Release.jobId("waiting")).get("outdated").asBoolean())
                    .isTrue();
            JsonNode queued = planner.ended(Release.jobId("queued"));
            assertThat(queued.at("/result/batches")).hasSize(2);
            assertThat(queued.get("outdated").asBoolean()).isFalse();
            assertThat(server.output()).doesNotContain("WARN", "ERROR");
        }
    }

    private static void assertSameAnswers(Client planner) {
        assertThat(Release.ANSWERS
                        .get("json")
                        .propertyStream()
                        .flatMap(answer -> Release.lost(
                                answer.getValue(), planner.get(answer.getKey()).json(), answer.getKey())))
                .isEmpty();
        Release.ANSWERS
                .get("sha256")
                .forEachEntry((path, sum) -> assertThat(
                                Sha256.of(planner.get(path).expect(200).bytes()))
                        .as(path)
                        .isEqualTo(sum.asText()));
    }

    private static void assertSameOffers(Client planner) {
        List<String> offers = new ArrayList<>(
                Offers.ofApi(planner.get("/q/openapi?format=json").json()));
        for (String file : List.of("plan.csv", "flows.csv")) {
            offers.addAll(Offers.ofCsv(
                    file,
                    planner.get(ReleasedData.job("coordinated") + "/" + file).text()));
        }
        offers.addAll(Offers.ofCsv(
                "scenarios.csv",
                planner.get(ReleasedData.study("done") + "/scenarios.csv").text()));
        assertThat(Release.lines("offers-server.txt")).isNotEmpty().isSubsetOf(offers);
    }

    private static void assertSameAccounts(Installation installation) {
        Client viewer = installation.anonymous().basic("viewer", Client.PASSWORD);
        viewer.get(ReleasedData.job("coordinated") + "/sheet.html").expect(200);
        viewer.get(ReleasedData.job("waiting")).refused(404);
        assertThat(installation.admin().get("/api/audit?search=plan.approve").items("subject"))
                .contains(Release.jobId("coordinated"));
    }
}
