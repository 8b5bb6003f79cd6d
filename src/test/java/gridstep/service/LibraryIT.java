package gridstep.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridstep.account.Role;
import gridstep.format.CaseWriter;
import gridstep.format.InputFiles;
import gridstep.format.exchange.Imports;
import gridstep.grid.GridBuilder;
import gridstep.storage.Sha256;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Store.class)
class LibraryIT {
    private final SharedServer server;
    private final Client planner;

    LibraryIT(Store store) {
        server = SharedServer.on(store);
        planner = server.user(Role.PLANNER);
    }

    @Test
    void ourCasesAreThereFromTheFirstStart() {
        Reply examples = planner.get("/api/cases?tag=example");

        assertThat(examples.items("name")).containsExactly("teaching6", "meshed40", "feeder30");
        assertThat(examples.items("description")).noneMatch(String::isBlank);
        assertThat(examples.json().at("/items/1/series/0/steps").asInt()).isGreaterThan(1);
        assertThat(planner.get("/api/cases/" + examples.items("id").get(0) + "/layout")
                        .json()
                        .get("positions"))
                .hasSize(6);
    }

    @Test
    void theBytesAreKeptAndTheNameStaysText() {
        String name = "=1+1<b>\"x\"\r\nСеть.m";
        byte[] content = new String(Cases.SMALL, StandardCharsets.UTF_8)
                .replace("\n", "\r\n")
                .getBytes(StandardCharsets.UTF_16);

        JsonNode created = planner.post("/api/cases?name=" + Client.encoded(name), content)
                .expect(201)
                .json();

        assertThat(created.get("buses").asInt()).isEqualTo(3);
        assertThat(created.get("notices").isArray()).isTrue();
        assertThat(created.at("/versions/0/name").asText()).isEqualTo(name);
        Reply file = planner.get("/api/cases/" + created.get("id").asText() + "/file");
        assertThat(file.bytes()).isEqualTo(content);
        assertThat(file.header("Content-Disposition"))
                .matches("attachment; filename=\"[\\w.]+\"; filename\\*=UTF-8''[\\w%.]+")
                .contains(Client.encoded("Сеть"));
    }

    @Test
    void anImportedCaseTakesCostsAndIdentifiers() {
        String id = planner.post("/api/cases?name=busbar6.xiidm", InputFiles.read(Imports.BUSBAR6))
                .expect(201)
                .id();
        String path = "/api/cases/" + id;
        Map<String, Object> request =
                Map.of("task", "top", "objective", "cost", "case", id, "switchable", List.of("HUB.COUPLER"));
        assertThat(planner.get(path + "/layout").json().get("positions")).hasSize(7);
        planner.post("/api/jobs", Map.of("task", "flow", "case", id, "initialOpen", List.of("HUB-N")))
                .expect(422);

        planner.post(path + "/costs", Cases.bytes("generator,linear\nG-NW,20\nG-SW,45"))
                .expect(201);
        planner.post(path + "/coordinates", Cases.bytes("bus,x,y\nHUB.B,1,2")).expect(201);
        String job = planner.run(request);

        assertThat(planner.job(job).at("/result/targetOpen").toString()).isEqualTo("[10]");
        assertThat(planner.get(path + "/layout").json().at("/positions/2/y").asInt())
                .isEqualTo(2);
        assertThat(Imports.unzip(planner.get("/api/jobs/" + job + "/cases.zip").bytes()))
                .containsKey("step01_target.xiidm");
    }

    @Test
    void anUploadTellsWhatIsAmiss() {
        byte[] unsupplied = Cases.bytes(CaseWriter.write(
                "short",
                new GridBuilder()
                        .bus(0)
                        .bus(100)
                        .line(1, 2, 0.1, 200)
                        .line(1, 2, 0.1, 200)
                        .generator(1, 0, 50, 10)
                        .build()));

        assertThat(planner.post("/api/cases", unsupplied).json().get("notices").toString())
                .contains("100 MW");
    }

    @Test
    void aRefusedFileLeavesNothing() {
        planner.post("/api/cases?name=letter.txt", Cases.bytes("Dear operator,"))
                .refused(422, "letter.txt");
        planner.post("/api/cases?name=empty.m", new byte[0]).refused(422, "empty.m");
        byte[] large = new byte[4 * SharedServer.MAX_UPLOAD];
        planner.post("/api/cases", large).refused(413, "1 MB");
        planner.post(
                        "/api/cases",
                        HttpRequest.BodyPublishers.ofInputStream(
                                () -> new ByteArrayInputStream(large, 0, SharedServer.MAX_UPLOAD + 1)))
                .expect(413);

        assertThat(planner.get("/api/cases?mine=true").items("id")).isEmpty();
    }

    @Test
    void casesAreFoundByWordsAndTagsAndPaged() {
        List<String> ids =
                Stream.generate(() -> planner.upload(Cases.SMALL)).limit(3).toList();
        planner.send(
                        "PATCH",
                        "/api/cases/" + ids.get(0),
                        Map.of("description", "Winter PEAK, 100% load", "tags", List.of("North", "2030")))
                .expect(200);
        planner.send("PATCH", "/api/cases/" + ids.get(1), Map.of("name", "winter night"))
                .expect(200);
        Function<String, List<String>> found =
                query -> planner.get("/api/cases?mine=true&" + query).items("id");

        assertThat(found.apply("search=winter")).containsExactly(ids.get(1), ids.get(0));
        assertThat(found.apply("search=peak+north")).containsExactly(ids.get(0));
        assertThat(found.apply("search=%25")).containsExactly(ids.get(0));
        assertThat(found.apply("search=" + Client.encoded("' or 1=1 --"))).isEmpty();
        assertThat(found.apply("tag=NORTH")).containsExactly(ids.get(0));
        assertThat(found.apply("limit=2&offset=2")).containsExactly(ids.get(0));
        assertThat(planner.get("/api/cases?mine=true&limit=2")
                        .json()
                        .get("more")
                        .asBoolean())
                .isTrue();
        assertThat(planner.get("/api/cases?mine=true&limit=3")
                        .json()
                        .get("more")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void aJobKeepsTheVersionThatItUsed() {
        String caseId = planner.upload(Cases.SMALL);
        String first = planner.run(Cases.flow(caseId));
        planner.post("/api/cases/" + caseId + "/versions?name=second.m", Cases.HARD)
                .expect(201);

        JsonNode again = planner.ended(
                planner.post("/api/jobs/" + first + "/again", null).id());
        JsonNode later = planner.job(planner.run(Cases.flow(caseId)));

        assertThat(again.at("/case/version/sha256").asText()).isEqualTo(Sha256.of(Cases.SMALL));
        assertThat(again.at("/result/flowsMw")).hasSize(4);
        assertThat(later.at("/case/version/number").asInt()).isEqualTo(2);
        assertThat(planner.get("/api/cases/" + caseId + "/file").bytes()).isEqualTo(Cases.HARD);
    }

    @Test
    void aSeriesMustFitItsCase() {
        String caseId = planner.upload(Cases.SMALL);
        String path = "/api/cases/" + caseId + "/series?name=load.csv";
        planner.post(path, Cases.bytes("pd:9\n1")).refused(422, "load.csv", "bus 9");
        String seriesId = planner.post(path, Cases.bytes("scale\n1\n0.6")).id();

        JsonNode job = planner.job(planner.run(Map.of("task", "flow", "case", caseId, "series", seriesId, "step", 2)));

        // The direct line has half the reactance of the way round, so it carries two thirds of 60 MW.
        assertThat(job.at("/result/flowsMw/2").asDouble()).isBetween(39.999, 40.001);
        planner.post(
                        "/api/jobs",
                        Map.of("task", "flow", "case", planner.upload(Cases.SMALL), "series", seriesId, "step", 1))
                .refused(422, "series");
    }

    @Test
    void deletingACaseKeepsItsResultsUntilTheyGoToo() {
        String caseId = planner.upload(Cases.SMALL);
        String jobId = planner.run(Cases.safePlan(caseId));

        planner.delete("/api/cases/" + caseId).expect(204);

        planner.get("/api/cases/" + caseId).refused(404);
        planner.post("/api/jobs/" + jobId + "/again", null).refused(404, "case");
        assertThat(planner.job(jobId).at("/case/deleted").asBoolean()).isTrue();
        planner.get("/api/jobs/" + jobId + "/cases.zip").expect(200);

        planner.delete("/api/jobs/" + jobId).expect(204);
        assertThat(server.installation().sql("select id from case_file where case_id = ?", caseId))
                .isEmpty();
    }

    @Test
    void aGroupsCaseGoesWithTheGroup() {
        Client colleague = server.user(Role.VIEWER);
        String caseId = planner.upload(Cases.SMALL);
        String path = "/api/cases/" + caseId;
        planner.send(
                        "PUT",
                        path + "/sharing",
                        Map.of("visibility", "group", "groupId", server.admin().newGroup(colleague)))
                .refused(422, "your groups");
        String groupId = server.admin().newGroup(planner, colleague);
        planner.shareWithGroup(caseId, groupId);
        colleague.get(path).expect(200);

        server.admin().delete("/api/groups/" + groupId).expect(204);

        colleague.get(path).refused(404);
        assertThat(planner.get(path).json().get("visibility").asText()).isEqualTo("private");
    }

    @Test
    void aLayoutIsTheUsersOwnOrElseTheOwners() {
        Client viewer = server.user(Role.VIEWER);
        String caseId = planner.upload(Cases.SMALL);
        planner.shareWithEveryone(caseId);
        String path = "/api/cases/" + caseId + "/layout";
        BiConsumer<Client, Integer> keep =
                (user, x) -> user.send("PUT", path, Map.of("positions", Map.of(1, Map.of("x", x, "y", 0))))
                        .expect(204);
        Function<Client, Integer> shown =
                user -> user.get(path).json().at("/positions/1/x").asInt();

        keep.accept(planner, 10);
        assertThat(shown.apply(viewer)).isEqualTo(10);
        keep.accept(viewer, 15);
        keep.accept(viewer, 20);
        assertThat(List.of(shown.apply(planner), shown.apply(viewer))).containsExactly(10, 20);
        planner.post("/api/cases/" + caseId + "/coordinates", Cases.bytes("bus,x,y\n1,30,0"))
                .expect(201);
        assertThat(shown.apply(viewer)).isEqualTo(30);
    }

    @Test
    void theCatalogueInstallsOnlyWhatItPromises() {
        Client admin = server.admin();
        LocalCatalogue.FETCHED.clear();
        assertThat(admin.get("/api/catalogue").json()).hasSize(4);
        admin.post("/api/catalogue/unlisted.m/install", null).refused(404);
        admin.post("/api/catalogue/offline.m/install", null).refused(503, "cannot reach", "upload the file");
        admin.post("/api/catalogue/altered.m/install", null).refused(503, "SHA-256");
        admin.post("/api/catalogue/moved.m/install", null).refused(503, "302");

        String caseId = admin.post("/api/catalogue/good.m/install", null).id();

        assertThat(admin.post("/api/catalogue/good/install", null).id()).isEqualTo(caseId);
        assertThat(planner.get("/api/cases/" + caseId + "/file").bytes()).isEqualTo(LocalCatalogue.CASE);
        assertThat(LocalCatalogue.FETCHED).containsExactly("/altered.m", "/moved.m", "/good.m");
    }
}
