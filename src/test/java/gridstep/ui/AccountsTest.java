package gridstep.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gridstep.account.Actor;
import gridstep.account.Role;
import gridstep.account.SignIn;
import gridstep.library.Uploads;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Who gets in, and what they then see. */
@QuarkusTest
class AccountsTest extends Journey {

    @Inject
    Uploads uploads;

    @Inject
    SignIn signIn;

    @Test
    void anEnrolledStudentSetsAPasswordSeesOnlyWhatIsSharedAndSignsOut() throws IOException {
        Actor teacher = account(Role.ADMINISTRATOR);
        String hidden =
                Links.toCase(uploads.addCase(teacher, "exam.m", Files.readAllBytes(Path.of("cases/teaching6.m")))
                        .id());
        Visit teaching = visit(teacher, "/admin");
        String link = enrol(teaching);

        Visit student = stranger().open(link.substring(link.indexOf("/setup")));
        student.assertAccessible();
        student.field("New password").fill(PASSWORD);
        student.field("The same again").pressSequentially(PASSWORD + "\n");
        assertThat(student.find(".frame")).containsText("Cases");
        student.page().context().clearCookies();
        student.open("/login");
        student.signIn("enrolled-student", "a wrong password");
        assertThat(student.find(".problem")).containsText("wrong");
        student.assertAccessible();
        student.signIn("enrolled-student", PASSWORD).find(".frame").waitFor();
        assertThat(student.open("/admin").find("main")).containsText("This page is for administrators.");
        assertThat(student.open(hidden).find("main")).containsText("There is no such case.");

        teaching.open(hidden).button("Share").click();
        teaching.page().getByText("The group Enrolled class").click();
        teaching.button("Save").click();
        assertThat(teaching.find(".panel")).containsText("Shared with Enrolled class");
        assertThat(student.open(hidden).find("h1")).hasText("exam");
        assertThat(student.button("Delete")).hasCount(0);

        makeAndRevokeAToken(student);
        student.button("Sign out").click();
        assertThat(student.find("h1")).hasText("Sign in");
        assertThat(student.open(hidden).find("h1")).hasText("Sign in");

        for (String page : List.of("Groups", "Catalogue", "Audit log")) {
            teaching.open("/admin").link(page).click();
            assertThat(teaching.find("h1")).hasText(page);
            teaching.assertAccessible();
        }
        assertThat(teaching.find("table")).containsText("case.share");
    }

    private static String enrol(Visit visit) {
        visit.assertAccessible();
        visit.button("Enrol a class").click();
        visit.upload("class.csv", "name,group\nenrolled-student,Enrolled class\n");
        String link = visit.find(".secret").innerText();
        assertThat(new String(visit.download(visit.link("Download as CSV")), UTF_8))
                .contains(link.replace('\t', ','));
        visit.button("Copy").click();
        assertThat(visit.button("Copied")).isVisible();
        return link;
    }

    private void makeAndRevokeAToken(Visit visit) {
        visit.open("/account").button("New token").click();
        visit.field("Name").fill("script");
        visit.button("Create").click();
        String secret = visit.find(".secret").innerText();
        assertThat(signIn.withToken(secret)).isPresent();
        visit.open("/account").assertAccessible();
        visit.button("Revoke").click();
        visit.find("vaadin-dialog-overlay vaadin-button", "Revoke").click();
        assertThat(visit.find("main")).containsText("You have no token");
        assertThat(signIn.withToken(secret)).isEmpty();
    }
}
