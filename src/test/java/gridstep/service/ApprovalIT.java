package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import gridstep.account.Role;
import gridstep.report.Download;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Store.class)
class ApprovalIT {
    private final SharedServer server;
    private final Client planner;
    private final Client approver;
    private final Client viewer;
    private final String caseId;

    ApprovalIT(Store store) {
        server = SharedServer.on(store);
        planner = server.user(Role.APPROVER);
        approver = server.user(Role.APPROVER);
        viewer = server.user(Role.VIEWER);
        caseId = planner.upload(Cases.SMALL);
    }

    @Test
    void aPlanIsReturnedSubmittedAgainAndApprovedForGood() {
        String id = planner.run(Cases.safePlan(caseId));
        String job = "/api/jobs/" + id;
        planner.post(job + "/submit", null).refused(409, "Share the case");
        planner.shareWithEveryone(caseId);
        approver.get(job).refused(404);

        planner.post(job + "/submit", Map.of("comment", "For tonight.")).expect(200);
        assertThat(approver.get("/api/jobs?scope=submitted").items("id")).contains(id);
        viewer.get(job).refused(404);
        planner.post(job + "/approve", null).refused(403, "Another person");
        approver.post(job + "/return", null).refused(422, "comment");
        approver.post(job + "/return", Map.of("comment", "Not tonight.")).expect(200);
        assertThat(planner.job(id).at("/approval/comment").asText()).isEqualTo("Not tonight.");
        assertThat(planner.get(job + "/sheet.html").text()).doesNotContain(approver.name());

        planner.post(job + "/submit", null).expect(200);
        approver.post(job + "/approve", null).expect(200);

        assertThat(viewer.get(job + "/sheet.html").text()).contains(approver.name());
        assertThat(approver.get("/api/jobs?scope=submitted").items("id")).doesNotContain(id);
        planner.delete(job).refused(409, "approved");
        planner.send("PATCH", job, Map.of("title", "Another plan")).refused(409, "approved");
        planner.post(job + "/withdraw", null).refused(409, "approved");
        planner.post(job + "/submit", null).refused(409, "approved");
        approver.post(job + "/return", Map.of("comment", "After all.")).refused(409, "approved");
    }

    @Test
    void anUnsafePlanNeedsAWrittenReason() {
        planner.shareWithEveryone(caseId);
        String job = "/api/jobs/" + planner.run(Cases.unsafePlan(caseId));
        assertThat(planner.post(job + "/submit", null).json().get("verdict").asText())
                .isEqualTo("unsafe");

        approver.post(job + "/approve", Map.of("comment", " ")).refused(422, "unsafe");
        approver.post(job + "/approve", Map.of("comment", "The ratings are <b>placeholders</b>."))
                .expect(200);

        assertThat(viewer.get(job + "/sheet.html").text()).contains("The ratings are &lt;b&gt;placeholders");
    }

    @Test
    void anApprovedPlansFilesAreServedAsTheyWereStored() {
        String id = submitted();
        String job = "/api/jobs/" + id;
        approver.post(job + "/approve", null).expect(200);
        List<String> files =
                Stream.of(Download.values()).map(Download::fileName).toList();
        List<byte[]> approved = files.stream()
                .map(file -> viewer.get(job + "/" + file).expect(200).bytes())
                .toList();

        // Both names are printed in the files.
        planner.send("PATCH", "/api/cases/" + caseId, Map.of("name", "Renamed")).expect(200);
        server.admin()
                .send("PATCH", "/api/users/" + approver.id(), Map.of("displayName", "Renamed"))
                .expect(200);
        planner.delete("/api/cases/" + caseId).expect(204);

        assertThat(files.stream().map(file -> planner.get(job + "/" + file).bytes()))
                .containsExactlyElementsOf(approved);
        assertThat(server.installation().sql("select name from approved_file where job_id = ?", id))
                .containsExactlyInAnyOrderElementsOf(files);
    }

    @Test
    void aPlanWhoseFilesCannotBeStoredIsNotApproved() {
        String id = submitted();
        server.installation().sql("insert into approved_file values (?, ?, 'cases.zip', ?)", id, id, new byte[0]);

        approver.post("/api/jobs/" + id + "/approve", null).refused(409);

        assertThat(planner.job(id).at("/approval/state").asText()).isEqualTo("submitted");
        assertThat(planner.get("/api/jobs/" + id + "/sheet.html").text()).contains("DRAFT");
    }

    private String submitted() {
        planner.shareWithEveryone(caseId);
        String id = planner.run(Cases.safePlan(caseId));
        planner.post("/api/jobs/" + id + "/submit", null).expect(200);
        return id;
    }

    @Test
    void onlyAPlanCanBeSubmitted() {
        planner.shareWithEveryone(caseId);
        planner.post("/api/jobs/" + planner.run(Cases.flow(caseId)) + "/submit", null)
                .refused(409, "no switching plan");
    }
}
