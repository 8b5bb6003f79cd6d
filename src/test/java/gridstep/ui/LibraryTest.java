package gridstep.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.options.AriaRole;
import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.grid.Coordinates;
import gridstep.library.CaseFiles;
import gridstep.library.Uploads;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeping cases: their files, their layout, and a long list of them. */
@QuarkusTest
class LibraryTest extends Journey {

    @Inject
    Uploads uploads;

    @Inject
    CaseFiles files;

    @Test
    void anOwnerAdjustsTheLayoutAddsFilesAndPagesThroughTheirCases() throws IOException {
        Actor owner = account(Role.PLANNER);
        byte[] content = Files.readAllBytes(Path.of("cases/teaching6.m"));
        String id = uploads.addCase(owner, "oldest.m", content).id();
        Visit visit = visit(owner, Links.toCase(id));

        Visit.eventually(() -> assertThat(files.positions(owner, id)).isPresent());
        Coordinates computed = files.positions(owner, id).orElseThrow();
        visit.dragBus(1, 40, 0);
        Visit.eventually(
                () -> assertThat(files.positions(owner, id).orElseThrow()).isNotEqualTo(computed));
        Coordinates adjusted = files.positions(owner, id).orElseThrow();
        assertThat(adjusted.positions().get(1).x())
                .isGreaterThan(computed.positions().get(1).x());
        assertThat(adjusted.positions().get(2).x())
                .isCloseTo(computed.positions().get(2).x(), within(1e-6));

        visit.role(AriaRole.TAB, "Files").click();
        visit.upload(visit.find(".section", "Versions"), "newer.m", Files.readString(Path.of("cases/teaching6.m")));
        assertThat(visit.find(".section", "Versions")).containsText("Version 2");
        visit.upload(visit.find(".section", "pmax:ROW"), "wrong.csv", "pd:77\n10\n");
        assertThat(visit.find(".problem")).containsText("77");
        visit.upload(visit.find(".section", "pmax:ROW"), "day.csv", "scale\n0.9\n1.1\n");
        assertThat(visit.find(".section", "pmax:ROW")).containsText("2 steps");
        assertThat(files.positions(owner, id)).contains(adjusted);

        for (int number = 1; number <= 25; number++) {
            uploads.addCase(owner, "later-" + number + ".m", content);
        }
        visit.role(AriaRole.LINK, "Manual").click();
        assertThat(visit.find(".manual")).containsText("--tripped");
        visit.open("/").field("Only mine").check();
        assertThat(visit.link("later-25")).isVisible();
        assertThat(visit.link("oldest")).hasCount(0);
        visit.button("Next").click();
        assertThat(visit.find(".pager")).containsText("26 to 26");
        assertThat(visit.link("oldest")).isVisible();
    }
}
